package org.isacbench.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A way to give several owners, users or groups, disjoint sets of subcarriers. */
enum Allocation {
    /** Interleaved, each over the whole band. */
    COMB,
    /** Adjacent, from the start of each owner's share of the band. */
    BLOCK,
    /** One in each of equal stretches of the band, at places that follow no period, so that no delay has a full alias. */
    IRREGULAR;

    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    static List<String> ids() {
        return Arrays.stream(values())
                .map(value -> value.name().toLowerCase(Locale.ROOT))
                .toList();
    }

    static Allocation of(String id) {
        return valueOf(id.toUpperCase(Locale.ROOT));
    }

    /** Returns one owner's {@code count} subcarriers, rising; {@code count * owners} must not exceed {@code band}. */
    int[] subcarriers(int band, int count, int owner, int owners) {
        return IntStream.range(0, count)
                .map(i -> switch (this) {
                    case COMB -> (int) ((long) i * band / count) + owner * (band / count / owners);
                    case IRREGULAR -> {
                        int stretch = band / count;
                        int jitter = (int) (GOLDEN * i * i % 1 * stretch);
                        yield (int) ((long) i * band / count) + (jitter + owner * (stretch / owners)) % stretch;
                    }
                    case BLOCK -> owner * band / owners + i;
                })
                .toArray();
    }
}

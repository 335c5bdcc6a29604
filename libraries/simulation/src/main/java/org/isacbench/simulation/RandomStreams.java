package org.isacbench.simulation;

import java.nio.charset.StandardCharsets;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Independent random streams whose values depend on neither the JDK nor the order in which trials run. */
public final class RandomStreams {
    private RandomStreams() {}

    /** Returns a new generator, for one thread, at the start of the stream that the three arguments name. */
    public static RandomGenerator of(long seed, int trial, String purpose) {
        long key = mix(mix(seed) + trial);
        for (byte letter : purpose.getBytes(StandardCharsets.UTF_8)) {
            key = mix(key + letter);
        }
        SplitMix64 state = new SplitMix64(key);
        return new PortableRandom(
                new XoShiRo256PlusPlus(state.nextLong(), state.nextLong(), state.nextLong(), state.nextLong()));
    }

    private static long mix(long value) {
        return new SplitMix64(value).nextLong();
    }
}

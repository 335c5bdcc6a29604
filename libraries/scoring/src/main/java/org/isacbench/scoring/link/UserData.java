package org.isacbench.scoring.link;

import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.api.RealCube;

/** Reads one user's data elements from T×N×K arrays: by rising subcarrier within rising symbol, at a power of 1. */
final class UserData {
    private final int user;
    private final int[] symbols;
    private final int[] subcarriers;
    private final double[] powers;
    private final int count;

    UserData(Frame frame, int user) {
        this.user = user;
        symbols = new int[frame.symbols() * frame.subcarriers()];
        subcarriers = new int[symbols.length];
        powers = new double[symbols.length];
        int found = 0;
        for (int t = 0; t < frame.symbols(); t++) {
            for (int n = 0; n < frame.subcarriers(); n++) {
                if (frame.hasData(t, n, user)) {
                    symbols[found] = t;
                    subcarriers[found] = n;
                    powers[found++] = frame.dataPower().get(t, n, user);
                }
            }
        }
        count = found;
    }

    int count() {
        return count;
    }

    /** Returns the real and the imaginary part of each element in turn. */
    double[] parts(ComplexCube data) {
        double[] parts = new double[2 * count];
        for (int i = 0; i < count; i++) {
            double amplitude = Math.sqrt(powers[i]);
            parts[2 * i] = data.re(symbols[i], subcarriers[i], user) / amplitude;
            parts[2 * i + 1] = data.im(symbols[i], subcarriers[i], user) / amplitude;
        }
        return parts;
    }

    /** Returns the label of the point nearest to each element. */
    int[] labels(ComplexCube data, Levels levels) {
        double[] parts = parts(data);
        int[] labels = new int[count];
        for (int i = 0; i < count; i++) {
            labels[i] = levels.label(parts[2 * i], parts[2 * i + 1]);
        }
        return labels;
    }

    double[] variances(RealCube variance) {
        return IntStream.range(0, count)
                .mapToDouble(i -> variance.get(symbols[i], subcarriers[i], user) / powers[i])
                .toArray();
    }

    double[] llrs(RealCube llrs, int bits) {
        double[] ordered = new double[count * bits];
        for (int i = 0; i < count; i++) {
            for (int bit = 0; bit < bits; bit++) {
                ordered[i * bits + bit] = llrs.get(symbols[i], subcarriers[i], user * bits + bit);
            }
        }
        return ordered;
    }
}

package org.isacbench.harness.metrics;

import java.util.Optional;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.RealCube;

/** The error rates of hard decisions: by the signs of the soft bits if there are any, else by the nearest point. */
record SymbolErrors(double symbolRate, double bitRate) {
    /** Returns nothing unless the frame has data from a constellation. */
    static Optional<SymbolErrors> of(Estimate estimate, Frame frame, ComplexCube sent) {
        int bits = frame.modulation().bits();
        if (bits == 0) {
            return Optional.empty();
        }
        double symbols = 0;
        long wrongSymbols = 0;
        long wrongBits = 0;
        for (int t = 0; t < frame.symbols(); t++) {
            for (int n = 0; n < frame.subcarriers(); n++) {
                for (int k = 0; k < frame.users(); k++) {
                    if (frame.hasData(t, n, k)) {
                        int difference = decision(estimate, frame, t, n, k) ^ nearest(sent, frame, t, n, k);
                        symbols++;
                        wrongSymbols += difference == 0 ? 0 : 1;
                        wrongBits += Integer.bitCount(difference);
                    }
                }
            }
        }
        return symbols == 0
                ? Optional.empty()
                : Optional.of(new SymbolErrors(wrongSymbols / symbols, wrongBits / (symbols * bits)));
    }

    private static int decision(Estimate estimate, Frame frame, int t, int n, int k) {
        if (estimate.bitLlrs().isEmpty()) {
            return nearest(estimate.data(), frame, t, n, k);
        }
        RealCube llrs = estimate.bitLlrs().get();
        int bits = frame.modulation().bits();
        int label = 0;
        for (int bit = 0; bit < bits; bit++) {
            label = 2 * label + (llrs.get(t, n, k * bits + bit) < 0 ? 1 : 0);
        }
        return label;
    }

    private static int nearest(ComplexCube data, Frame frame, int t, int n, int k) {
        Modulation modulation = frame.modulation();
        double amplitude = Math.sqrt(frame.dataPower().get(t, n, k));
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int label = 0; label < modulation.points(); label++) {
            double re = data.re(t, n, k) - amplitude * modulation.re(label);
            double im = data.im(t, n, k) - amplitude * modulation.im(label);
            if (re * re + im * im < least) {
                least = re * re + im * im;
                best = label;
            }
        }
        return best;
    }
}

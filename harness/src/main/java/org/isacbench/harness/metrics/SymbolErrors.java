package org.isacbench.harness.metrics;

import java.util.Optional;
import java.util.stream.IntStream;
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
        Constellation points = Constellation.of(frame.modulation());
        double symbols = 0;
        long wrongSymbols = 0;
        long wrongBits = 0;
        for (int t = 0; t < frame.symbols(); t++) {
            for (int n = 0; n < frame.subcarriers(); n++) {
                for (int k = 0; k < frame.users(); k++) {
                    if (frame.hasData(t, n, k)) {
                        int difference =
                                decision(estimate, points, frame, t, n, k) ^ points.nearest(sent, frame, t, n, k);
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

    private static int decision(Estimate estimate, Constellation points, Frame frame, int t, int n, int k) {
        if (estimate.bitLlrs().isEmpty()) {
            return points.nearest(estimate.data(), frame, t, n, k);
        }
        RealCube llrs = estimate.bitLlrs().get();
        int bits = frame.modulation().bits();
        int label = 0;
        for (int bit = 0; bit < bits; bit++) {
            label = 2 * label + (llrs.get(t, n, k * bits + bit) < 0 ? 1 : 0);
        }
        return label;
    }

    /** The points by label, worked out once. */
    private record Constellation(double[] re, double[] im) {
        static Constellation of(Modulation modulation) {
            return new Constellation(
                    IntStream.range(0, modulation.points())
                            .mapToDouble(modulation::re)
                            .toArray(),
                    IntStream.range(0, modulation.points())
                            .mapToDouble(modulation::im)
                            .toArray());
        }

        int nearest(ComplexCube data, Frame frame, int t, int n, int k) {
            double symbolRe = data.re(t, n, k);
            double symbolIm = data.im(t, n, k);
            double amplitude = Math.sqrt(frame.dataPower().get(t, n, k));
            int best = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int label = 0; label < re.length; label++) {
                double offRe = symbolRe - amplitude * re[label];
                double offIm = symbolIm - amplitude * im[label];
                if (offRe * offRe + offIm * offIm < least) {
                    least = offRe * offRe + offIm * offIm;
                    best = label;
                }
            }
            return best;
        }
    }
}

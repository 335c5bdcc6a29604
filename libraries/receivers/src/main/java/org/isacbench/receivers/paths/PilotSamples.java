package org.isacbench.receivers.paths;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.signal.Band;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

/**
 * The least-squares estimates of one user's channel on the subcarriers where it has pilots. Where a cover code
 * runs across subcarriers, each comes from as few neighbours as separate the users, with the channel taken as flat there.
 *
 * @param band those subcarriers, in rising order
 * @param channel antennas × subcarriers
 * @param noiseGains each estimate's error variance over the noise variance, as if the errors were independent
 */
public record PilotSamples(Band band, ComplexMatrix channel, double[] noiseGains) {
    /** Keeps the solution finite where users share a pilot element without a cover code that separates them. */
    private static final double RIDGE = 1e-9;

    /** Users count as separated if that costs less than this factor in noise; an orthogonal code costs 1. */
    private static final double MOST_ENHANCEMENT = 4;

    /** Returns a user's samples, which may be none. */
    public static PilotSamples of(Observation observation, int user) {
        int antennas = observation.aperture().antennas();
        Map<Integer, ComplexVector> sums = new TreeMap<>();
        Map<Integer, Double> weights = new TreeMap<>();
        for (SignalBlock block :
                observation.pilotsOnly().involving(Set.of(user)).blocks()) {
            SymbolPosterior pilots = SymbolPosterior.exactly(block.pilots());
            int own = block.streamOf(user);
            int reach = reach(pilots.moments(), own);
            HermitianBatch inverse = pooledInverse(pilots.moments(), reach);
            ComplexMatrix estimate = new ComplexMatrix(antennas, block.slots());
            for (int s = 0; s < block.streams(); s++) {
                ComplexMatrix demodulated = pilots.demodulate(s, block.received());
                for (int m = 0; m < antennas; m++) {
                    estimate.row(m).addProduct(inverse.at(own, s), pooled(demodulated.row(m), reach));
                }
            }
            for (int i = 0; i < block.slots(); i++) {
                if (pilots.moments().at(own, own).re[i] > 0) {
                    double weight = 1 / inverse.at(own, own).re[i];
                    sums.computeIfAbsent(block.band().subcarrier(i), unused -> new ComplexVector(antennas))
                            .addScaled(weight, estimate.column(i));
                    weights.merge(block.band().subcarrier(i), weight, Double::sum);
                }
            }
        }
        double[] noiseGains =
                weights.values().stream().mapToDouble(weight -> 1 / weight).toArray();
        List<ComplexVector> rows = List.copyOf(sums.values());
        ComplexMatrix bySubcarrier =
                new ComplexMatrix(rows.size(), antennas, i -> rows.get(i).scale(noiseGains[i]));
        return new PilotSamples(
                observation
                        .fullBand()
                        .select(sums.keySet().stream()
                                .mapToInt(Integer::intValue)
                                .toArray()),
                bySubcarrier.in(MatrixForm.TRANSPOSE),
                noiseGains);
    }

    /** Returns how many slots either way must be pooled to separate a stream; 0 too if no code does. */
    private static int reach(HermitianBatch moments, int stream) {
        // A code for so many users is as long as the next power of two.
        for (int reach = 0; reach < 2 * moments.size(); reach++) {
            double[] variances = pooledInverse(moments, reach).at(stream, stream).re;
            double[] energies = pooled(moments.at(stream, stream), reach).re;
            if (IntStream.range(0, energies.length).allMatch(i -> variances[i] * energies[i] < MOST_ENHANCEMENT)) {
                return reach;
            }
        }
        return 0;
    }

    private static HermitianBatch pooledInverse(HermitianBatch moments, int reach) {
        HermitianBatch inverse = new HermitianBatch(
                        moments.size(), moments.at(0, 0).length(), (i, j) -> pooled(moments.at(i, j), reach))
                .affine(1, stream -> RIDGE);
        inverse.invert();
        return inverse;
    }

    /** Returns a moving mean with triangular weights, which is centred on each slot and so adds no delay. */
    private static ComplexVector pooled(ComplexVector values, int reach) {
        ComplexVector means = new ComplexVector(values.length());
        for (int lag = -reach; lag <= reach; lag++) {
            double weight = (reach + 1.0 - Math.abs(lag)) / ((reach + 1) * (reach + 1));
            for (int i = Math.max(0, -lag); i < Math.min(values.length(), values.length() - lag); i++) {
                means.re[i] += weight * values.re[i + lag];
                means.im[i] += weight * values.im[i + lag];
            }
        }
        return means;
    }

    public int size() {
        return band.size();
    }

    public double meanNoiseGain() {
        return Arrays.stream(noiseGains).average().orElse(0);
    }
}

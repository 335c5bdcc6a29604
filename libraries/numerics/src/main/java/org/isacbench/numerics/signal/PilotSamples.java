package org.isacbench.numerics.signal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.MatrixForm;

/**
 * The least-squares estimates of one user's channel on the subcarriers where it has pilots.
 *
 * @param band those subcarriers, in rising order
 * @param channel antennas × subcarriers
 * @param noiseGains each estimate's error variance over the noise variance
 */
public record PilotSamples(Band band, ComplexMatrix channel, double[] noiseGains) {
    /** Keeps the solution finite where users share a pilot element without a cover code that separates them. */
    private static final double RIDGE = 1e-9;

    /** Returns a user's samples, which may be none. */
    public static PilotSamples of(Observation observation, int user) {
        int antennas = observation.aperture().antennas();
        Map<Integer, ComplexVector> sums = new TreeMap<>();
        Map<Integer, Double> weights = new TreeMap<>();
        for (SignalBlock block :
                observation.pilotsOnly().involving(Set.of(user)).blocks()) {
            SymbolPosterior pilots = SymbolPosterior.exactly(block.pilots());
            HermitianBatch inverse = pilots.moments().affine(1, stream -> RIDGE);
            inverse.invert();
            int own = block.streamOf(user);
            ComplexMatrix estimate = new ComplexMatrix(antennas, block.slots());
            for (int s = 0; s < block.streams(); s++) {
                ComplexMatrix demodulated = pilots.demodulate(s, block.received());
                for (int m = 0; m < antennas; m++) {
                    estimate.row(m).addProduct(inverse.at(own, s), demodulated.row(m));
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

    public int size() {
        return band.size();
    }

    public double meanNoiseGain() {
        return Arrays.stream(noiseGains).average().orElse(0);
    }
}

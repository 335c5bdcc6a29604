package org.isacbench.receivers.pilots;

import java.util.Arrays;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.Band;

/**
 * The {@link Despreader}'s samples of one user's channel in an observation.
 *
 * @param band the subcarriers nearest to the samples, in rising order
 * @param channel antennas × subcarriers
 * @param noiseGains each sample's error variance over the noise variance
 */
public record PilotSamples(Band band, ComplexMatrix channel, double[] noiseGains) {
    /** Returns a user's samples, which may be none. */
    public static PilotSamples of(Observation observation, int user) {
        PilotElements elements = new PilotElements(observation.blocks(), observation.users());
        if (elements.of(user).length == 0) {
            return new PilotSamples(
                    observation.fullBand().select(new int[0]),
                    new ComplexMatrix(observation.aperture().antennas(), 0),
                    new double[0]);
        }
        double[] weights = new double[elements.size()];
        Arrays.fill(weights, 1);
        Despreader.Samples samples = new Despreader(elements, user, elements.pilots(), weights, 0).constant();
        // A centre midway between two subcarriers must round the same way in every sample.
        int[] nearest = Arrays.stream(samples.subcarriers())
                .mapToInt(centre -> (int) Math.round(centre - 1e-6))
                .toArray();
        return new PilotSamples(
                observation.fullBand().select(nearest),
                samples.channel().in(MatrixForm.TRANSPOSE),
                samples.noiseGains());
    }

    public int size() {
        return band.size();
    }

    public double meanNoiseGain() {
        return Arrays.stream(noiseGains).average().orElse(0);
    }
}

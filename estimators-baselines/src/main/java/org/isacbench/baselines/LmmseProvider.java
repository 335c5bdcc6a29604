package org.isacbench.baselines;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Settings;
import org.isacbench.numerics.geometry.DelayWindow;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.numerics.signal.PilotSamples;
import org.isacbench.numerics.signal.SpatialCovariance;

/** Linear MMSE estimation with statistics learned from the frame itself. */
public final class LmmseProvider extends BaselineProvider {
    public LmmseProvider() {
        super(
                "lmmse",
                "Linear MMSE from the pilots, with a learned spatial covariance and delay profiles, then MMSE data");
    }

    @Override
    Estimate estimate(EstimationRequest request, Observation observation, Settings settings) {
        double noise = SpatialCovariance.of(observation).noiseVariance();
        List<DelayWindow> windows = DelayWindow.of(observation, noise);
        Map<Integer, Modes> modes = new HashMap<>();
        for (Set<Integer> group : observation.userGroups()) {
            Modes shared = Modes.of(observation.involving(group), noise);
            group.forEach(user -> modes.put(user, shared));
        }
        return UserChannel.detect(observation, noise, user -> {
            request.checkCancelled();
            return filter(
                    observation,
                    PilotSamples.of(observation, user),
                    windows.get(user),
                    Objects.requireNonNull(modes.get(user)),
                    noise);
        });
    }

    /** The spatial eigenvectors that stand above the noise, as rows, and one user's power in each. */
    private record Modes(ComplexMatrix vectors, double[] powers) {
        static Modes of(Observation heard, double noise) {
            SpatialCovariance covariance = SpatialCovariance.of(heard);
            HermitianEigen eigen = HermitianEigen.of(covariance.matrix());
            int antennas = heard.aperture().antennas();
            double edge = noise * Math.pow(1 + Math.sqrt((double) antennas / covariance.snapshots()), 2);
            int count = (int) Math.max(
                    1,
                    Arrays.stream(eigen.values()).filter(value -> value > edge).count());
            double[] excess = Arrays.stream(eigen.values())
                    .limit(count)
                    .map(value -> Math.max(value - noise, Observation.LEAST_NOISE))
                    .toArray();
            double unit =
                    antennas * heard.channelPower(noise) / Arrays.stream(excess).sum();
            return new Modes(
                    eigen.leading(count),
                    Arrays.stream(excess).map(value -> unit * value).toArray());
        }
    }

    private static UserChannel filter(
            Observation observation, PilotSamples samples, DelayWindow window, Modes modes, double noise) {
        ComplexMatrix signals =
                ComplexMatrix.product(modes.vectors, MatrixForm.CONJUGATE, samples.channel(), MatrixForm.PLAIN);
        FrequencyWiener wiener = new FrequencyWiener(observation, samples, window.directM(), noise);
        List<FrequencyWiener.Result> results = IntStream.range(0, signals.rows())
                .mapToObj(i -> wiener.apply(signals.row(i), modes.powers[i]))
                .toList();
        ComplexMatrix responses = new ComplexMatrix(
                results.size(),
                observation.fullBand().size(),
                i -> results.get(i).response());
        return new UserChannel(
                ComplexMatrix.product(responses, MatrixForm.TRANSPOSE, modes.vectors, MatrixForm.PLAIN),
                results.stream().mapToDouble(FrequencyWiener.Result::errorPower).sum()
                        / observation.aperture().antennas());
    }
}

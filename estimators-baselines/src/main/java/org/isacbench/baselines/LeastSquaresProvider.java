package org.isacbench.baselines;

import java.util.List;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Settings;
import org.isacbench.numerics.geometry.DelayWindow;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.signal.Band;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.numerics.signal.PilotSamples;
import org.isacbench.numerics.signal.SpatialCovariance;

/** Least squares at the pilots, interpolated linearly. */
public final class LeastSquaresProvider extends BaselineProvider {
    public LeastSquaresProvider() {
        super(
                "ls",
                "Least squares at the pilots with linear interpolation about the direct path's delay, then MMSE data");
    }

    @Override
    Estimate estimate(EstimationRequest request, Observation observation, Settings settings) {
        double noise = SpatialCovariance.of(observation).noiseVariance();
        List<DelayWindow> windows = DelayWindow.of(observation, noise);
        return UserChannel.detect(
                observation,
                noise,
                user -> interpolate(
                        observation,
                        PilotSamples.of(observation, user),
                        windows.get(user).directM()));
    }

    /** The direct path's phase slope is taken off first: it can turn more than a cycle between two pilots. */
    private static UserChannel interpolate(Observation observation, PilotSamples samples, double directM) {
        ComplexVector slope = observation.fullBand().phasors(directM);
        ComplexMatrix response =
                new ComplexMatrix(slope.length(), observation.aperture().antennas());
        ComplexMatrix known = samples.channel().in(MatrixForm.TRANSPOSE);
        Band pilots = samples.band();

        for (int n = 0, next = 0; n < slope.length() && samples.size() > 0; n++) {
            next += next < samples.size() && pilots.subcarrier(next) <= n ? 1 : 0;
            int[] ends = {Math.max(0, next - 1), Math.min(next, samples.size() - 1)};
            int gap = pilots.subcarrier(ends[1]) - pilots.subcarrier(ends[0]);
            double along = gap == 0 ? 0 : (double) (n - pilots.subcarrier(ends[0])) / gap;
            for (int side = 0; side < 2; side++) {
                double weight = side == 0 ? 1 - along : along;
                response.row(n)
                        .addScaled(
                                slope.get(n)
                                        .times(slope.get(pilots.subcarrier(ends[side]))
                                                .conjugate())
                                        .times(weight),
                                known.row(ends[side]));
            }
        }
        // A least-squares estimate already carries its noise; adding the error again would count it twice.
        return new UserChannel(response, 0);
    }
}

package org.isacbench.testkit;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.CoarseEstimator;
import org.isacbench.api.Direction;
import org.isacbench.api.EstimationRequest;

/** Stands in for a coarse estimator where no real one is at hand. It does not look at the signal. */
final class FixedGrid implements CoarseEstimator {
    private static final List<Double> SINES = List.of(-0.6, -0.3, 0.0, 0.3, 0.6);
    private static final List<Double> RANGES_M = List.of(20.0, 40.0, 60.0, 80.0);

    @Override
    public CoarseEstimate estimate(EstimationRequest request) {
        request.checkCancelled();
        Set<Integer> users = IntStream.range(0, request.frame().users()).boxed().collect(Collectors.toSet());
        return new CoarseEstimate(SINES.stream()
                .flatMap(u -> SINES.stream().map(v -> new CoarseEstimate.Beam(new Direction(u, v), RANGES_M, users)))
                .toList());
    }
}

package org.isacbench.frames;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Covariance;
import org.isacbench.api.Direction;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Position;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;
import org.jspecify.annotations.Nullable;

/** Refuses an estimate that cannot be scored. Messages name its parts as estimate files do. */
public final class EstimateChecks {
    private final Map<Axis, Integer> lengths;

    private EstimateChecks(Frame frame) {
        lengths = Axis.lengths(frame);
    }

    /** Throws an {@link IllegalStateException} if a part does not fit the frame or is not finite. */
    public static void check(@Nullable Estimate estimate, Frame frame) {
        if (estimate == null) {
            throw new IllegalStateException("the estimator returned null");
        }
        if (estimate.isEmpty()) {
            throw new IllegalStateException(
                    "the estimate is empty; give a channel, data, positions or paths, or bit_llrs on frames that have a modulation");
        }
        if (!estimate.hasData() && estimate.dataVariance().isPresent()) {
            throw fault("data_variance needs data");
        }
        EstimateChecks checks = new EstimateChecks(frame);
        // A fault in one symbol's channel is also one in their mean, which the estimator did not give.
        EstimatePart.ALL.stream()
                .sorted(Comparator.comparing(part -> part.array() != NamedArray.CHANNEL_BY_SYMBOL))
                .forEach(part -> part.check(estimate, checks));
    }

    void cubes(NamedArray name, List<ComplexCube> cubes) {
        list(name, cubes, cube -> cube.firstNonFinite().isEmpty());
    }

    void positions(NamedArray name, List<Position> points) {
        list(name, points, Position::isFinite);
    }

    void covariances(NamedArray name, List<Covariance> matrices) {
        list(
                name,
                matrices,
                c -> DoubleStream.of(c.xxM2(), c.xyM2(), c.xzM2(), c.yyM2(), c.yzM2(), c.zzM2())
                        .allMatch(Double::isFinite));
    }

    void vector(NamedArray name, List<Double> values) {
        list(name, values, Double::isFinite);
    }

    void users(NamedArray name, List<Integer> users) {
        int count = lengths.getOrDefault(Axis.K, 0);
        users.stream().filter(user -> user < 0 || user >= count).findFirst().ifPresent(user -> {
            throw fault(name + " has " + user + " but must be from 0 to " + (count - 1) + "; users count from 0");
        });
        list(name, users, user -> true);
    }

    void directions(NamedArray name, List<Direction> directions) {
        list(name, directions, direction -> Double.isFinite(direction.u() + direction.v()));
    }

    void scalar(NamedArray name, double value) {
        vector(name, List.of(value));
    }

    void cube(NamedArray name, ComplexCube cube) {
        cube(name, cube.shape(), cube.firstNonFinite());
    }

    void cube(NamedArray name, RealCube cube) {
        cube(name, cube.shape(), cube.firstNonFinite());
    }

    private void cube(NamedArray name, Shape shape, OptionalInt nonFinite) {
        Shape expected = name.cube(lengths).orElseThrow();
        if (!shape.equals(expected)) {
            throw fault(name + " is " + shape + " but must be " + expected);
        }
        if (nonFinite.isPresent()) {
            throw fault(name + shape.place(nonFinite.getAsInt()) + " (from 0) is NaN or infinite");
        }
    }

    private <T> void list(NamedArray name, List<T> values, Predicate<T> finite) {
        int expected = name.rows(lengths, values.size());
        if (values.size() != expected) {
            throw fault(name + " has " + values.size() + " entries but must have " + expected);
        }
        if (!values.stream().allMatch(finite)) {
            throw fault(name + " has a NaN or an infinity");
        }
    }

    private static IllegalStateException fault(String problem) {
        return new IllegalStateException("the estimate's " + problem);
    }
}

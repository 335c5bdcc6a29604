package org.isacbench.harness.execution;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.isacbench.api.Covariance;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Position;
import org.isacbench.api.Shape;
import org.jspecify.annotations.Nullable;

/** Refuses an estimate that cannot be scored. Messages name its parts as estimate files do. */
final class EstimateChecks {
    private EstimateChecks() {}

    static void check(@Nullable Estimate estimate, Frame frame) {
        if (estimate == null) {
            throw new IllegalStateException("the estimator returned null");
        }
        if (estimate.isEmpty()) {
            throw new IllegalStateException(
                    "the estimate is empty; give a channel, data or positions, or bit_llrs on frames that have a modulation");
        }
        Shape data = frame.dataShape();
        Shape bits = new Shape(
                data.planes(), data.rows(), data.columns() * frame.modulation().bits());
        estimate.channelBySymbol()
                .ifPresent(channels -> checkList(
                        "channel_by_symbol",
                        channels,
                        frame.symbols(),
                        channel -> channel.firstNonFinite().isEmpty()));
        if (estimate.hasChannel()) {
            checkCube(
                    "channel",
                    estimate.channel().shape(),
                    frame.channelShape(),
                    estimate.channel().firstNonFinite());
        }
        if (estimate.hasData()) {
            checkCube("data", estimate.data().shape(), data, estimate.data().firstNonFinite());
        } else if (estimate.dataVariance().isPresent()) {
            throw fault("data_variance needs data");
        }
        estimate.dataVariance()
                .ifPresent(cube -> checkCube("data_variance", cube.shape(), data, cube.firstNonFinite()));
        estimate.bitLlrs().ifPresent(cube -> checkCube("bit_llrs", cube.shape(), bits, cube.firstNonFinite()));
        estimate.scatterers().ifPresent(list -> checkList("scatterers", list, list.size(), Position::isFinite));
        estimate.scattererCovariances()
                .ifPresent(list -> checkList("scatterer_covariances", list, list.size(), EstimateChecks::isFinite));
        estimate.userPositions()
                .ifPresent(list -> checkList("user_positions", list, frame.users(), Position::isFinite));
        estimate.timeOffsetsS().ifPresent(list -> checkList("time_offsets", list, frame.users(), Double::isFinite));
        estimate.noiseVariance().ifPresent(value -> checkList("noise_variance", List.of(value), 1, Double::isFinite));
    }

    private static boolean isFinite(Covariance c) {
        return DoubleStream.of(c.xxM2(), c.xyM2(), c.xzM2(), c.yyM2(), c.yzM2(), c.zzM2())
                .allMatch(Double::isFinite);
    }

    private static void checkCube(String name, Shape shape, Shape expected, OptionalInt nonFinite) {
        if (!shape.equals(expected)) {
            throw fault(name + " is " + shape + " but must be " + expected);
        }
        if (nonFinite.isPresent()) {
            throw fault(name + shape.place(nonFinite.getAsInt()) + " (from 0) is NaN or infinite");
        }
    }

    private static <T> void checkList(String name, List<T> values, int expected, Predicate<T> finite) {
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

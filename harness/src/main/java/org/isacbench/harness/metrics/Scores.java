package org.isacbench.harness.metrics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.isacbench.api.BoundResult;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Covariance;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Position;
import org.isacbench.api.Truth;

/** Computes the values of one trial, by {@link Metric#field}. What cannot be computed is absent, never zero. */
public final class Scores {
    private final Map<String, Double> values = new LinkedHashMap<>();

    private Scores() {}

    /** Scores an estimate whose shapes fit the frame. */
    public static Map<String, Double> of(Estimate estimate, double runtimeS, Frame frame, Truth truth) {
        Scores scores = new Scores();
        scores.putErrors(estimate, truth);
        estimate.scatterers()
                .ifPresent(found -> truth.scene()
                        .scatterers()
                        .ifPresent(actual -> scores.putLocalization(found, estimate.scattererCovariances(), actual)));
        estimate.userPositions()
                .ifPresent(found -> scores.putMean(
                        Metric.USER_POSITION,
                        squaredErrors(found, truth.scene().userPositions(), Position::distanceM)));
        estimate.timeOffsetsS()
                .ifPresent(found -> scores.putMean(
                        Metric.TIME_OFFSET, squaredErrors(found, truth.timeOffsetsS(), (a, b) -> a - b)));
        SymbolErrors.of(estimate, frame, truth.data()).ifPresent(errors -> {
            scores.put(Metric.SER, errors.symbolRate());
            scores.put(Metric.BER, errors.bitRate());
        });
        scores.put(Metric.RUNTIME, runtimeS);
        estimate.iterations().ifPresent(count -> scores.put(Metric.ITERATIONS, count));
        return scores.values;
    }

    /** Returns the channel and data errors alone, as convergence curves need. */
    public static Map<String, Double> ofIteration(Estimate estimate, Truth truth) {
        Scores scores = new Scores();
        scores.putErrors(estimate, truth);
        return scores.values;
    }

    /** Returns a bound as the values of an estimator that attains it. */
    public static Map<String, Double> of(BoundResult.Value bound) {
        Scores scores = new Scores();
        scores.put(Metric.CHANNEL_NMSE, bound.channelNmse());
        scores.putScattererErrors(bound.scattererErrorsM2());
        if (!scores.values.values().stream().allMatch(value -> value >= 0)) {
            throw new IllegalArgumentException("a bound must not be negative or NaN, but it is " + scores.values);
        }
        return scores.values;
    }

    private void putErrors(Estimate estimate, Truth truth) {
        putNmse(Metric.CHANNEL_NMSE, estimate.channel(), truth.channel());
        putNmse(Metric.DATA_NMSE, estimate.data(), truth.data());
    }

    private void putNmse(Metric metric, ComplexCube estimate, ComplexCube actual) {
        double energy = actual.energy();
        if (energy > 0) {
            put(metric, estimate.squaredDistance(actual) / energy);
        }
    }

    private void putLocalization(List<Position> found, Optional<List<Covariance>> covariances, List<Position> actual) {
        Localization localization = Localization.of(found, actual);
        putScattererErrors(localization.squaredErrorsM2());
        put(Metric.MISSED, localization.missed());
        put(Metric.FALSE, localization.spurious());
        put(Metric.GOSPA, localization.gospaM());
        covariances.ifPresent(claimed -> putMean(
                Metric.COVERAGE,
                localization.matches().stream()
                        .map(match -> ConfidenceRegion.contains(
                                found.get(match.found()), claimed.get(match.found()), actual.get(match.actual())))
                        .map(inside -> inside ? 1.0 : 0.0)
                        .toList()));
    }

    private void putScattererErrors(List<Double> squaredErrorsM2) {
        putMean(Metric.LOCALIZATION, squaredErrorsM2);
        values.put(Metric.MATCHED, (double) squaredErrorsM2.size());
    }

    private static <T> List<Double> squaredErrors(List<T> found, List<T> actual, BiFunction<T, T, Double> error) {
        return IntStream.range(0, actual.size())
                .mapToObj(i -> Math.pow(error.apply(found.get(i), actual.get(i)), 2))
                .toList();
    }

    private void putMean(Metric metric, List<Double> terms) {
        terms.stream().mapToDouble(Double::doubleValue).average().ifPresent(mean -> put(metric, mean));
    }

    private void put(Metric metric, double value) {
        values.put(metric.field(), value);
    }
}

package org.isacbench.harness.metrics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.isacbench.api.BoundResult;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Covariance;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Position;
import org.isacbench.api.Scene;
import org.isacbench.api.Scorer;
import org.isacbench.api.ScoringRequest;
import org.isacbench.api.Settings;
import org.isacbench.api.Truth;
import org.isacbench.scoring.detection.Detection;
import org.isacbench.scoring.link.Decoding;
import org.isacbench.scoring.link.LinkCounts;
import org.isacbench.scoring.localisation.ConfidenceRegion;
import org.isacbench.scoring.localisation.Localization;

/** Computes the values of one trial, by {@link Metric#field}. What cannot be computed is absent, never zero. */
public final class Scores {
    /** The field that counts a trial's wrong transport blocks. */
    public static final String BLOCK_ERRORS = "block_errors";

    /** The field that is there if the channel varied, and the estimate's one channel stood for every symbol. */
    public static final String SCORED_AS_CONSTANT = "scored_as_constant";

    /** The field that is there if the estimator gave a channel alone, and the standard detector found the data. */
    public static final String STANDARD_DETECTOR = "standard_detector";

    private final Map<String, Double> values = new LinkedHashMap<>();

    private Scores() {}

    /** Scores an estimate whose shapes fit the frame. */
    public static Map<String, Double> of(Estimate estimate, double runtimeS, Frame frame, Truth truth) {
        return of(new ScoringRequest(estimate, frame, truth), runtimeS, Map.of());
    }

    /** Scores with the settings that an experiment gives to some of the built-in providers, by their ids. */
    public static Map<String, Double> of(ScoringRequest request, double runtimeS, Map<String, Settings> listed) {
        Scores scores = new Scores();
        for (BuiltInMetrics provider : BuiltInMetrics.ALL) {
            try (Scorer scorer = provider.create(provider.settingsAmong(listed))) {
                scores.values.putAll(scorer.score(request));
            }
        }
        scores.put(Metric.RUNTIME, runtimeS);
        request.estimate().iterations().ifPresent(count -> scores.put(Metric.ITERATIONS, count));
        return scores.values;
    }

    static Map<String, Double> ofChannelAndData(ScoringRequest request) {
        Estimate estimate = request.estimate();
        Scores scores = new Scores();
        scores.putErrors(estimate, request.truth());
        if (request.truth().channelBySymbol().filter(cubes -> cubes.size() > 1).isPresent()
                && estimate.hasChannel()
                && estimate.channelBySymbol().isEmpty()) {
            scores.values.put(SCORED_AS_CONSTANT, 1.0);
        }
        return scores.values;
    }

    static Map<String, Double> ofScatterers(ScoringRequest request, double cutOffM) {
        Estimate estimate = request.estimate();
        Scene scene = request.truth().scene();
        Scores scores = new Scores();
        if (estimate.scatterers().isPresent() && scene.scatterers().isPresent()) {
            scores.putLocalization(estimate.scatterers().get(), estimate.scattererCovariances(), scene, cutOffM);
        }
        return scores.values;
    }

    static Map<String, Double> ofUsers(ScoringRequest request) {
        Truth truth = request.truth();
        Scores scores = new Scores();
        request.estimate()
                .userPositions()
                .filter(found -> !truth.scene().userPositions().isEmpty())
                .ifPresent(found -> scores.putMean(
                        Metric.USER_POSITION,
                        squaredErrors(found, truth.scene().userPositions(), Position::distanceM)));
        request.estimate()
                .timeOffsetsS()
                .ifPresent(found -> scores.putMean(
                        Metric.TIME_OFFSET, squaredErrors(found, truth.timeOffsetsS(), (a, b) -> a - b)));
        return scores.values;
    }

    static Map<String, Double> ofLink(ScoringRequest request) {
        Scores scores = new Scores();
        if (request.frame().modulation().bits() > 0 && Decoding.hasLink(request.estimate())) {
            scores.putLink(new LinkCounts(request.estimate(), request.frame(), request.truth()), request.frame());
        }
        return scores.values;
    }

    /** Says whether any part of an estimate has a truth to be compared with. */
    public static boolean canJudge(Estimate estimate, Frame frame, Truth truth) {
        return estimate.hasChannel()
                || Detection.applies(estimate, frame, truth)
                || Decoding.hasLink(estimate)
                || estimate.timeOffsetsS().isPresent()
                || (estimate.scatterers().isPresent()
                        && truth.scene().scatterers().isPresent())
                || (estimate.userPositions().isPresent()
                        && !truth.scene().userPositions().isEmpty());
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
        return scores.asBound();
    }

    /** Likewise for bounds by the metrics' names. One that is pooled over targets or scatterers stands for all. */
    public static Map<String, Double> of(BoundResult.Metrics bound, Frame frame, Truth truth) {
        Map<String, Integer> counts = Map.of(
                Metric.PAIRED, Detection.sought(frame, truth).size(),
                Metric.MATCHED, truth.scene().scatterers().map(List::size).orElse(0));
        Scores scores = new Scores();
        new TreeMap<>(bound.values()).forEach((id, value) -> {
            Metric metric = Metric.withId(id, Metric.including(List.of()));
            scores.put(metric, metric.linear(value));
            metric.definition()
                    .weightField()
                    .ifPresent(field -> scores.values.put(field, Math.max(1.0, counts.getOrDefault(field, 1))));
        });
        return scores.asBound();
    }

    private Map<String, Double> asBound() {
        if (!values.values().stream().allMatch(value -> value >= 0)) {
            throw new IllegalArgumentException("a bound must not be negative or NaN, but it is " + values);
        }
        return values;
    }

    private void putErrors(Estimate estimate, Truth truth) {
        if (estimate.hasChannel()) {
            List<ComplexCube> found = estimate.channelBySymbol().orElse(List.of(estimate.channel()));
            List<ComplexCube> actual = truth.channelBySymbol().orElse(List.of(truth.channel()));
            putNmse(Metric.CHANNEL_NMSE, found, actual);
        }
        if (estimate.hasData()) {
            putNmse(Metric.DATA_NMSE, List.of(estimate.data()), List.of(truth.data()));
        }
    }

    /** A list of one cube stands for as many as the other has. */
    private void putNmse(Metric metric, List<ComplexCube> found, List<ComplexCube> actual) {
        double error = 0;
        double energy = 0;
        for (int t = 0; t < Math.max(found.size(), actual.size()); t++) {
            ComplexCube sent = actual.get(actual.size() == 1 ? 0 : t);
            error += found.get(found.size() == 1 ? 0 : t).squaredDistance(sent);
            energy += sent.energy();
        }
        if (energy > 0) {
            put(metric, error / energy);
        }
    }

    private void putLink(LinkCounts counts, Frame frame) {
        if (counts.symbols() > 0) {
            put(Metric.SER, counts.symbolErrorRate());
            put(Metric.BER, counts.bitErrorRate());
            put(Metric.RATE, counts.rateBits());
            values.put(Metric.PEAK_RATE, (double) frame.modulation().bits());
        }
        if (counts.blocks() > 0) {
            put(Metric.BLER, (double) counts.wrongBlocks() / counts.blocks());
            values.put(BLOCK_ERRORS, (double) counts.wrongBlocks());
            frame.layout().symbolDurationS().ifPresent(seconds -> {
                put(Metric.GOODPUT, counts.deliveredBits() / (seconds * frame.symbols()));
                values.put(Metric.PEAK_GOODPUT, counts.sentBits() / (seconds * frame.symbols()));
            });
        }
    }

    private void putLocalization(
            List<Position> found, Optional<List<Covariance>> covariances, Scene scene, double cutOffM) {
        List<Position> actual = scene.scatterers().orElseThrow();
        Localization localization = Localization.of(
                found, actual, scene.reflectors(), scene.ghosts().orElse(List.of()), cutOffM);
        putScattererErrors(localization.squaredErrorsM2());
        put(Metric.MISSED, localization.missed());
        put(Metric.FALSE, localization.spurious());
        scene.ghosts().ifPresent(unused -> put(Metric.GHOSTS, localization.ghosts()));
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

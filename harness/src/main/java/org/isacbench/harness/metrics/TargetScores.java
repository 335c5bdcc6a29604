package org.isacbench.harness.metrics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.isacbench.api.Frame;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.ScoringRequest;
import org.isacbench.api.Settings;
import org.isacbench.harness.text.Formats;
import org.isacbench.scoring.detection.Detection;
import org.isacbench.scoring.detection.Detection.Match;
import org.isacbench.scoring.detection.Resolution;
import org.isacbench.scoring.localisation.Localization;

/** Turns the pairing of one trial's paths into its values. */
public final class TargetScores {
    static final Parameter<Double> GATE_CELLS = Parameter.real(
            "gate_cells", 0.5, 1e-3, 1e3, "A detection is paired only within so many resolution cells of its target");
    static final Parameter<Double> GATE_M = Parameter.real(
            "gate_m", 0, 0, 1e6, "If above 0, the gate is this distance between their positions instead");
    static final Parameter<Double> CUT_OFF_M =
            Parameter.real("cut_off_m", Localization.USUAL_CUT_OFF_M, 1e-3, 1e6, "GOSPA's cut-off");

    private final Detection detection;
    private final Frame frame;
    private final double cutOffM;

    private TargetScores(Detection detection, Frame frame, double cutOffM) {
        this.detection = detection;
        this.frame = frame;
        this.cutOffM = cutOffM;
    }

    /** Pairs the paths, if there are any to be scored, with the settings of {@link BuiltInMetrics#TARGETS}. */
    public static Optional<TargetScores> of(ScoringRequest request, Settings settings) {
        Detection.Gate gate = new Detection.Gate(settings.get(GATE_CELLS), settings.get(GATE_M));
        return Detection.of(request.estimate(), request.frame(), request.truth(), gate)
                .map(detection -> new TargetScores(detection, request.frame(), settings.get(CUT_OFF_M)));
    }

    /** Returns a sentence that states the gate and the cut-off. */
    public static String describe(Settings settings) {
        return "Detections are paired one to one with targets within "
                + (settings.get(GATE_M) > 0
                        ? Formats.exact(settings.get(GATE_M)) + " m"
                        : Formats.exact(settings.get(GATE_CELLS)) + " resolution cells")
                + ", and errors are those of the pairs. The targets' GOSPA is cut off at "
                + Formats.exact(settings.get(CUT_OFF_M)) + " m.";
    }

    Map<String, Double> values() {
        Map<String, Double> values = new LinkedHashMap<>();
        double paired = detection.matches().size();
        double unpaired = detection.falseScores().size();
        if (detection.targets() > 0) {
            values.put(Metric.MISSED_TARGETS.field(), 1 - paired / detection.targets());
        } else {
            values.put(Metric.FALSE_TYPE_1.field(), Math.min(1, unpaired));
        }
        values.put(Metric.FALSE_TARGETS.field(), unpaired);
        if (paired + unpaired > 0) {
            values.put(Metric.FALSE_TYPE_2.field(), unpaired / (paired + unpaired));
        }
        values.put(Metric.PAIRED, paired);
        Map<Metric, List<Double>> errors = new LinkedHashMap<>();
        if (detection.resolution().bandwidthHz() > 0) {
            errors.put(Metric.RANGE, differences(target -> target.path().rangeM()));
        }
        errors.put(Metric.SPEED, speedErrors());
        if (detection.resolution().seesDirections()) {
            errors.put(Metric.ANGLE, each(TargetScores::angleDeg));
        }
        errors.forEach((metric, list) -> list.stream()
                .mapToDouble(error -> error * error)
                .average()
                .ifPresent(mean -> values.put(metric.field(), mean)));
        Detection.Gospa gospa = detection.gospa(cutOffM);
        values.put(Metric.TARGET_GOSPA.field(), Math.sqrt(gospa.locatedM2() + gospa.missedM2() + gospa.falseM2()));
        values.put(Metric.GOSPA_LOCATED.field(), gospa.locatedM2());
        values.put(Metric.GOSPA_MISSED.field(), gospa.missedM2());
        values.put(Metric.GOSPA_FALSE.field(), gospa.falseM2());
        return values;
    }

    /** Returns what is pooled over the trials. */
    public Detections detections() {
        Map<String, List<Double>> errors = new LinkedHashMap<>();
        Resolution resolution = detection.resolution();
        if (!frame.transmitterPositions().isEmpty() && resolution.widthWavelengths() > 0) {
            errors.put(Metric.HORIZONTAL_P90.field(), each(match -> {
                Position found = match.found().position();
                Position actual = match.actual().position();
                return Math.hypot(found.xM() - actual.xM(), found.yM() - actual.yM());
            }));
        }
        if (!frame.transmitterPositions().isEmpty() && resolution.heightWavelengths() > 0) {
            errors.put(
                    Metric.VERTICAL_P90.field(),
                    differences(target -> target.position().zM()));
        }
        errors.put(Metric.SPEED_P90.field(), speedErrors());
        errors.values().removeIf(List::isEmpty);
        return new Detections(detection.targets(), detection.hitScores(), detection.falseScores(), errors, null);
    }

    private List<Double> speedErrors() {
        return detection.resolution().durationS() > 0 && frame.carrierHz().isPresent()
                ? differences(target -> target.path().speedMps(frame.carrierHz().getAsDouble()))
                : List.of();
    }

    private static double angleDeg(Match match) {
        Position found = match.found().path().direction().orElseThrow().at(1);
        Position actual = match.actual().path().direction().orElseThrow().at(1);
        return Math.toDegrees(2 * Math.asin(Math.min(1, found.distanceM(actual) / 2)));
    }

    private List<Double> differences(ToDoubleFunction<Detection.Target> part) {
        return each(match -> Math.abs(part.applyAsDouble(match.found()) - part.applyAsDouble(match.actual())));
    }

    private List<Double> each(ToDoubleFunction<Match> error) {
        return detection.matches().stream().mapToDouble(error).boxed().toList();
    }
}

package org.isacbench.harness.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.harness.text.Formats;
import org.isacbench.scoring.detection.Detection;
import org.isacbench.scoring.detection.Resolution;

/** The targets of one estimate as a table, the surest first, with the columns that its frame can fill. */
final class TargetListing {
    private static final int MOST_ROWS = 20;
    private static final int DIGITS = 4;

    private final Frame frame;
    private final Estimate estimate;
    private final List<PropagationPath> targets;

    TargetListing(Estimate estimate, Frame frame) {
        this.frame = frame;
        this.estimate = estimate;
        targets = estimate.paths().orElseThrow().stream()
                .filter(path -> !Detection.isClutter(path, frame))
                .sorted(Comparator.comparingDouble(
                        path -> -path.score().orElse(Math.hypot(path.gainRe(), path.gainIm()))))
                .toList();
    }

    String text(Path file) {
        String heading = file + ": " + targets.size() + (targets.size() == 1 ? " target" : " targets")
                + (targets.size() > MOST_ROWS ? ", of which the first " + MOST_ROWS + " are" : "");
        if (targets.isEmpty()) {
            return heading;
        }
        Map<String, Function<PropagationPath, Double>> columns = columns(targets.get(0));
        List<List<String>> rows = new ArrayList<>(List.of(List.copyOf(columns.keySet())));
        targets.stream()
                .limit(MOST_ROWS)
                .map(path -> columns.values().stream()
                        .map(column -> column.apply(path))
                        .map(value -> Double.isFinite(value) ? Formats.rounded(value, DIGITS) : "-")
                        .toList())
                .forEach(rows::add);
        return heading + "\n" + Formats.columns(rows).indent(2);
    }

    private Map<String, Function<PropagationPath, Double>> columns(PropagationPath sample) {
        Resolution resolution = Resolution.of(frame);
        Map<String, Function<PropagationPath, Double>> columns = new LinkedHashMap<>();
        if (frame.users() > 1) {
            columns.put("user", path -> (double) path.user());
        }
        columns.put("range_m", PropagationPath::rangeM);
        if (resolution.durationS() > 0) {
            frame.carrierHz().ifPresent(hz -> columns.put("speed_mps", path -> path.speedMps(hz)));
            columns.put("doppler_hz", PropagationPath::dopplerHz);
        }
        if (sample.direction().isPresent() && resolution.widthWavelengths() > 0) {
            columns.put(
                    "azimuth_deg",
                    path -> Math.toDegrees(
                            Math.atan2(unit(path).yM(), unit(path).xM())));
        }
        if (sample.direction().isPresent() && resolution.heightWavelengths() > 0) {
            columns.put(
                    "elevation_deg", path -> Math.toDegrees(Math.asin(unit(path).zM())));
        }
        if (sample.direction().isPresent()
                && resolution.seesDirections()
                && !frame.transmitterPositions().isEmpty()) {
            columns.put("x_m", path -> position(path).map(Position::xM).orElse(Double.NaN));
            columns.put("y_m", path -> position(path).map(Position::yM).orElse(Double.NaN));
            columns.put("z_m", path -> position(path).map(Position::zM).orElse(Double.NaN));
        }
        columns.put("gain_db", path -> 20 * Math.log10(Math.hypot(path.gainRe(), path.gainIm())));
        sample.score()
                .ifPresent(unused -> columns.put("score", path -> path.score().orElseThrow()));
        return columns;
    }

    private static Position unit(PropagationPath path) {
        return path.direction().orElseThrow().at(1);
    }

    private Optional<Position> position(PropagationPath path) {
        return path.target(
                frame.transmitterPositions().get(path.user()),
                estimate.timeOffsetsS().map(offsets -> offsets.get(path.user())).orElse(0.0));
    }
}

package org.isacbench.harness.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.text.ChosenNames;
import org.isacbench.harness.text.Formats;

/** Finds a point of a sweep from the KEY=VALUE texts of {@code --point}. */
public final class PointFinder {
    private PointFinder() {}

    /** Returns the only point with these values, or throws an {@link InvalidInputException}. */
    public static SweepPoint find(Experiment experiment, List<String> assignments) {
        List<SweepPoint> points = experiment.points();
        Map<String, Parameter<?>> sweepable =
                SweepParser.sweepable(points.get(0).plugins().stream().map(ConfiguredPlugin::plugin));
        List<String> keys = List.copyOf(points.get(0).swept().keySet());
        Map<String, Object> wanted = new HashMap<>();
        for (String assignment : assignments) {
            String place = "--point " + assignment;
            String[] parts = assignment.split("=", 2);
            String key = YamlNode.folded(parts[0]);
            if (parts.length < 2) {
                throw YamlNode.empty(place).error("write KEY=VALUE");
            }
            if (!keys.contains(key)) {
                throw ChosenNames.unknown("swept key", key, keys).at(place);
            }
            wanted.put(
                    key,
                    new SettingsParser(experiment.home())
                            .value(Objects.requireNonNull(sweepable.get(key)), YamlReader.read(parts[1], place)));
        }
        List<SweepPoint> matches = points.stream()
                .filter(point -> point.swept().entrySet().containsAll(wanted.entrySet()))
                .toList();
        if (matches.size() != 1) {
            throw new InvalidInputException(matches.size() + " points of the sweep match; choose one, as in"
                    + (matches.isEmpty() ? points : matches)
                            .get(0).swept().entrySet().stream()
                                    .map(entry -> " --point " + entry.getKey() + "=" + Formats.exact(entry.getValue()))
                                    .collect(Collectors.joining()));
        }
        return matches.get(0);
    }
}

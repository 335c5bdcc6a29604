package org.isacbench.harness.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isacbench.harness.statistics.Summary;
import org.jspecify.annotations.Nullable;

/**
 * The points of a sweep that share a chart.
 *
 * @param key the key along the x axis, or null if the run has one point
 * @param fixed the values of the other keys
 */
record SweepSlice(@Nullable String key, Map<String, Object> fixed, List<Map<String, Object>> points) {
    /** Returns a slice along the first key that varies, for each combination of the other keys. */
    static List<SweepSlice> of(Summary summary) {
        List<Map<String, Object>> points = summary.points();
        String key = summary.sweptKeys().stream()
                .filter(candidate -> points.stream()
                                .map(point -> point.get(candidate))
                                .distinct()
                                .count()
                        > 1)
                .findFirst()
                .orElse(null);
        Map<Map<String, Object>, SweepSlice> slices = new LinkedHashMap<>();
        for (Map<String, Object> point : points) {
            Map<String, Object> fixed = new LinkedHashMap<>(point);
            fixed.keySet().removeIf(name -> name.equals(key));
            slices.computeIfAbsent(fixed, unused -> new SweepSlice(key, fixed, new ArrayList<>()))
                    .points()
                    .add(point);
        }
        return List.copyOf(slices.values());
    }

    /** Returns the key's value at each point. */
    List<Object> settings() {
        return points.stream()
                .map(point -> Objects.requireNonNull(point.get(key)))
                .toList();
    }
}

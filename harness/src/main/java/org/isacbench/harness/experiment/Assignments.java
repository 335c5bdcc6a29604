package org.isacbench.harness.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Rewrites {@code --estimator} and {@code --set} as the mapping that an experiment file would hold. */
final class Assignments {
    private static final String COARSE = "coarse";

    private Assignments() {}

    static Node toNode(String id, List<String> assignments) {
        String origin = "--estimator " + id;
        Map<String, Node> entries = new LinkedHashMap<>(Map.of("id", Node.scalar(origin, id)));
        Map<String, Node> coarse = new LinkedHashMap<>();
        for (String assignment : assignments) {
            String place = "--set " + assignment;
            int equals = assignment.indexOf('=');
            if (equals < 1) {
                throw Node.empty(place).error("write KEY=VALUE");
            }
            String key = Node.folded(assignment.substring(0, equals));
            String text = assignment.substring(equals + 1).strip();
            Node value = text.startsWith("[") || text.startsWith("{")
                    ? YamlReader.read(text, place)
                    : Node.scalar(place, text);
            if (key.equals(COARSE)) {
                SettingsParser.pluginEntries(value, COARSE).forEach((name, node) -> putOnce(coarse, name, node));
            } else if (key.startsWith(COARSE + ".")) {
                putOnce(coarse, key.substring(COARSE.length() + 1), value);
            } else {
                putOnce(entries, key, value);
            }
        }
        coarse.values().stream()
                .findFirst()
                .ifPresent(first -> entries.put(COARSE, Node.mapping(first.place(), coarse)));
        return Node.mapping(origin, entries);
    }

    private static void putOnce(Map<String, Node> entries, String key, Node value) {
        if (entries.put(key, value) != null) {
            throw value.error("'" + key + "' is given twice; keep one");
        }
    }
}

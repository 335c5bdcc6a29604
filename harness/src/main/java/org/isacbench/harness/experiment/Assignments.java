package org.isacbench.harness.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Rewrites {@code --estimator} and {@code --set} as the mapping that an experiment file would hold. */
final class Assignments {
    private static final String COARSE = "coarse";

    private Assignments() {}

    static YamlNode toNode(String id, List<String> assignments) {
        String origin = "--estimator " + id;
        Map<String, YamlNode> entries = new LinkedHashMap<>(Map.of("id", YamlNode.scalar(origin, id)));
        Map<String, YamlNode> coarse = new LinkedHashMap<>();
        for (String assignment : assignments) {
            String place = "--set " + assignment;
            int equals = assignment.indexOf('=');
            if (equals < 1) {
                throw YamlNode.empty(place).error("write KEY=VALUE");
            }
            String key = YamlNode.folded(assignment.substring(0, equals));
            String text = assignment.substring(equals + 1).strip();
            YamlNode value = text.startsWith("[") || text.startsWith("{")
                    ? YamlReader.read(text, place)
                    : YamlNode.scalar(place, text);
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
                .ifPresent(first -> entries.put(COARSE, YamlNode.mapping(first.place(), coarse)));
        return YamlNode.mapping(origin, entries);
    }

    private static void putOnce(Map<String, YamlNode> entries, String key, YamlNode value) {
        if (entries.put(key, value) != null) {
            throw value.error("'" + key + "' is given twice; keep one");
        }
    }
}

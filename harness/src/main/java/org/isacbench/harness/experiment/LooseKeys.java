package org.isacbench.harness.experiment;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.api.Parameter;
import org.isacbench.harness.text.Formats;

/** Keys of an experiment outside a file: as {@code --set} gives them, and as text to paste into one. */
public final class LooseKeys {
    private LooseKeys() {}

    /** Returns the values of KEY=VALUE texts, each of which must be for one of the parameters. */
    public static Map<String, Object> parse(List<String> assignments, List<Parameter<?>> declared) {
        Map<String, YamlNode> entries =
                new LinkedHashMap<>(Assignments.toNode("", assignments).asMapping("--set"));
        entries.remove("id");
        return new SettingsParser(Path.of("")).given("key", entries, declared, List.of());
    }

    /** Returns the YAML of one section, such as {@code scenario}. */
    public static String format(String section, Map<String, ?> values) {
        return YamlWriter.format(Map.of(section, node(values))).strip();
    }

    private static YamlNode node(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, YamlNode> entries = new LinkedHashMap<>();
            map.forEach((key, item) -> entries.put(key.toString(), node(item)));
            return YamlNode.mapping("", entries);
        } else if (value instanceof List<?> list) {
            return YamlNode.list("", list.stream().map(LooseKeys::node).toList());
        }
        return YamlNode.scalar("", value instanceof Double number ? Formats.exact(number) : value.toString());
    }
}

package org.isacbench.harness.experiment;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isacbench.api.Parameter;
import org.isacbench.harness.text.ChosenNames;

/** Checks what the user wrote against declared parameters. */
final class SettingsParser {
    private final Path folder;

    /** Makes a parser that takes paths to be relative to a folder. */
    SettingsParser(Path folder) {
        this.folder = folder;
    }

    /** Returns the entries of a plugin written as {@code ID} or as {@code {id: ID, key: value}}. */
    static Map<String, YamlNode> pluginEntries(YamlNode node, String what) {
        return node.text() != null ? new LinkedHashMap<>(Map.of("id", node)) : node.asMapping(what);
    }

    static List<String> names(List<Parameter<?>> declared) {
        return declared.stream().map(Parameter::name).toList();
    }

    static void requireKnown(String what, Map<String, YamlNode> entries, List<String> valid) {
        entries.forEach((key, node) -> {
            if (!valid.contains(key)) {
                throw ChosenNames.unknown(what, key, valid).at(node.place());
            }
        });
    }

    /** Returns the values given for parameters. Any other key must be one of {@code ownKeys}. */
    Map<String, Object> given(
            String what, Map<String, YamlNode> entries, List<Parameter<?>> declared, List<String> ownKeys) {
        requireKnown(
                what,
                entries,
                Stream.concat(ownKeys.stream(), names(declared).stream()).toList());
        Map<String, Object> values = new LinkedHashMap<>();
        for (Parameter<?> parameter : declared) {
            YamlNode node = entries.get(parameter.name());
            if (node != null) {
                values.put(parameter.name(), value(parameter, node));
            } else if (parameter.type() == Parameter.Type.PATH
                    && !parameter.defaultValue().toString().isEmpty()) {
                values.put(parameter.name(), resolved(parameter, parameter.defaultValue()));
            }
        }
        return values;
    }

    Object value(Parameter<?> parameter, YamlNode node) {
        Object value = (takesRows(parameter) ? joinedRows(parameter, node) : node).parse(parameter);
        try {
            return resolved(parameter, value);
        } catch (InvalidPathException e) {
            throw node.error(parameter.name() + " is not a path on this system (" + e.getReason()
                    + "); rename the file, or use a UTF-8 locale such as LC_ALL=C.UTF-8");
        }
    }

    static boolean takesRows(Parameter<?> parameter) {
        return parameter.name().equals(SweepPoint.ELEMENTS) && parameter.type() == Parameter.Type.REAL_LIST;
    }

    /** Turns [[x, y, z], ...] into the plain list that the parameter holds. */
    private static YamlNode joinedRows(Parameter<?> parameter, YamlNode node) {
        if (node.asList().stream().allMatch(row -> row.items() == null)) {
            return node;
        }
        List<YamlNode> coordinates = new ArrayList<>();
        for (YamlNode row : node.asList()) {
            if (row.asList().size() != 3) {
                throw row.error("each row of " + parameter.name() + " must be [x, y, z], but row "
                        + (coordinates.size() / 3 + 1) + " has " + row.asList().size() + " numbers");
            }
            coordinates.addAll(row.asList());
        }
        return YamlNode.list(node.place(), coordinates);
    }

    private Object resolved(Parameter<?> parameter, Object value) {
        if (parameter.type() == Parameter.Type.PATH && !value.toString().isEmpty()) {
            return folder.resolve(value.toString()).toAbsolutePath().normalize().toString();
        }
        return value;
    }
}

package org.isacbench.harness.experiment;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes nodes in the style of the manual's examples: a line for each key and for each item of its list. */
final class YamlWriter {
    private static final Pattern PLAIN = Pattern.compile("(?!(?i:null)$)-?[\\w./][\\w./+-]*");

    private YamlWriter() {}

    static String format(Map<String, YamlNode> entries) {
        StringBuilder text = new StringBuilder();
        entries.forEach((key, node) -> text.append(scalar(key))
                .append(':')
                .append(
                        node.items() == null
                                ? " " + flow(node)
                                : node.asList().stream()
                                        .map(item -> "\n  - " + flow(item))
                                        .collect(Collectors.joining()))
                .append('\n'));
        return text.toString();
    }

    private static String flow(YamlNode node) {
        if (node.text() != null) {
            return scalar(node.text());
        }
        if (node.items() != null) {
            return node.items().stream().map(YamlWriter::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        return Objects.requireNonNullElse(node.entries(), Map.<String, YamlNode>of()).entrySet().stream()
                .map(entry -> scalar(entry.getKey()) + ": " + flow(entry.getValue()))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** A JSON string is a YAML string too. */
    private static String scalar(String text) {
        return PLAIN.matcher(text).matches() ? text : new TextNode(text).toString();
    }
}

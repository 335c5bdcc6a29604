package org.isacbench.harness.experiment;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.isacbench.api.InvalidInputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Reads YAML into nodes that remember their lines. It never constructs objects, so tags run no code. */
final class YamlReader {
    // Aliases can make a small file a huge or endless tree.
    private static final int MAX_DEPTH = 20;
    private static final int MAX_NODES = 100_000;

    private final IntFunction<String> placeOfLine;
    private int nodes;

    private YamlReader(IntFunction<String> placeOfLine) {
        this.placeOfLine = placeOfLine;
    }

    static Node read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + ": this is a folder; name an experiment file");
        }
        try (Reader reader = new UnicodeReader(Files.newInputStream(file))) {
            return new YamlReader(line -> file + ":" + line).read(reader, file.toString());
        }
    }

    static Node read(String text, String place) {
        return new YamlReader(line -> place).read(new StringReader(text), place);
    }

    private Node read(Reader reader, String source) {
        LoaderOptions options = new LoaderOptions();
        options.setMergeOnCompose(true);
        try {
            org.yaml.snakeyaml.nodes.Node root = new Yaml(options).compose(reader);
            return root == null ? Node.empty(source) : convert(root, place(root.getStartMark()), 0);
        } catch (MarkedYAMLException e) {
            String context = e.getContextMark() == null
                    ? ""
                    : " (" + e.getContext() + " from line "
                            + (e.getContextMark().getLine() + 1) + ")";
            throw new InvalidInputException("not valid YAML: " + e.getProblem() + context, e)
                    .at(e.getProblemMark() == null ? source : place(e.getProblemMark()));
        } catch (YAMLException e) {
            String problem = e.getCause() instanceof CharacterCodingException
                    ? "not UTF-8 text; save it as UTF-8"
                    : "not valid YAML: " + e.getMessage();
            throw new InvalidInputException(problem, e).at(source);
        }
    }

    private Node convert(org.yaml.snakeyaml.nodes.Node node, String place, int depth) {
        if (depth > MAX_DEPTH || ++nodes > MAX_NODES) {
            throw Node.empty(place).error("more than " + MAX_DEPTH + " levels or " + MAX_NODES + " values");
        }
        if (node instanceof SequenceNode list) {
            return Node.list(
                    place,
                    list.getValue().stream()
                            .map(item -> convert(item, place(item.getStartMark()), depth + 1))
                            .toList());
        }
        if (node instanceof MappingNode mapping) {
            Map<String, Node> entries = new LinkedHashMap<>();
            for (NodeTuple entry : mapping.getValue()) {
                Node key = convert(entry.getKeyNode(), place(entry.getKeyNode().getStartMark()), depth + 1);
                String name = key.asText("a key");
                if (entries.put(name, convert(entry.getValueNode(), key.place(), depth + 1)) != null) {
                    throw key.error("'" + name + "' is given twice; keep one");
                }
            }
            return Node.mapping(place, entries);
        }
        return node.getTag().equals(Tag.NULL) ? Node.empty(place) : Node.scalar(place, ((ScalarNode) node).getValue());
    }

    private String place(Mark mark) {
        return placeOfLine.apply(mark.getLine() + 1);
    }
}

package org.isacbench.harness.experiment;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.isacbench.api.InvalidInputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.ReaderException;

/** Reads YAML into nodes that remember their lines. It never constructs objects, so tags run no code. */
final class YamlReader {
    private final IntFunction<String> placeOfLine;

    private YamlReader(IntFunction<String> placeOfLine) {
        this.placeOfLine = placeOfLine;
    }

    static YamlNode read(Path file) throws IOException {
        return new YamlReader(line -> file + ":" + line).parse(YamlText.read(file), file.toString());
    }

    static YamlNode read(String text, String place) {
        return new YamlReader(line -> place).parse(text, place);
    }

    private YamlNode parse(String text, String source) {
        LoaderOptions options = new LoaderOptions();
        options.setMergeOnCompose(true);
        // YamlLimits counts what aliases repeat, and not how many there are.
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        Yaml yaml = new Yaml(options);
        org.yaml.snakeyaml.nodes.Node root;
        try {
            YamlLimits.check(yaml.parse(new StringReader(text)), this::place);
            root = yaml.compose(new StringReader(text));
        } catch (MarkedYAMLException e) {
            throw new InvalidInputException("not valid YAML: " + explain(e), e)
                    .at(e.getProblemMark() == null ? source : place(e.getProblemMark()));
        } catch (ReaderException e) {
            int line = (int) (text.substring(0, Math.max(0, text.indexOf(e.getCodePoint()))) + ".")
                    .lines()
                    .count();
            throw new InvalidInputException(
                            String.format(
                                    Locale.ROOT,
                                    "the control character U+%04X is not valid YAML; delete it",
                                    e.getCodePoint()),
                            e)
                    .at(placeOfLine.apply(line));
        } catch (InvalidInputException e) {
            throw e;
        } catch (RuntimeException e) {
            // Some mistakes, such as an escape beyond Unicode, come out of the library as plain Java failures.
            throw new InvalidInputException("not valid YAML: " + e.getMessage(), e).at(source);
        }
        return root == null ? YamlNode.empty(source) : convert(root, place(root.getStartMark()));
    }

    private static String explain(MarkedYAMLException e) {
        String problem = String.valueOf(e.getProblem());
        String context = e.getContextMark() == null
                ? ""
                : " (" + e.getContext() + " from line " + (e.getContextMark().getLine() + 1) + ")";
        String remedy = "";
        if (problem.startsWith("mapping values are not allowed")) {
            remedy = "; check the indentation, start a title line with #, and quote text that contains ': '";
        } else if (String.valueOf(e.getContext()).contains("double-quoted") && problem.contains("escape")) {
            remedy = "; write a path with / or in single quotes";
        }
        return problem + context + remedy;
    }

    private YamlNode convert(org.yaml.snakeyaml.nodes.Node node, String place) {
        if (node instanceof SequenceNode list) {
            DecimalCommas.in(list).ifPresent(this::refuse);
            return YamlNode.list(
                    place,
                    list.getValue().stream()
                            .map(item -> convert(item, place(item.getStartMark())))
                            .toList());
        }
        if (node instanceof MappingNode mapping) {
            DecimalCommas.in(mapping).ifPresent(this::refuse);
            Map<String, YamlNode> entries = new LinkedHashMap<>();
            for (NodeTuple entry : mapping.getValue()) {
                YamlNode key =
                        convert(entry.getKeyNode(), place(entry.getKeyNode().getStartMark()));
                String name = key.asText("a key");
                if (entries.put(name, convert(entry.getValueNode(), key.place())) != null) {
                    throw key.error("'" + name + "' is given twice; keep one");
                }
            }
            return YamlNode.mapping(place, entries);
        }
        String text = ((ScalarNode) node).getValue();
        if (text.indexOf(YamlText.UNDECODED) >= 0) {
            throw YamlNode.empty(place).error("'" + text + "' is not UTF-8 text; save the file as UTF-8");
        }
        return node.getTag().equals(Tag.NULL) ? YamlNode.empty(place) : YamlNode.scalar(place, text);
    }

    private void refuse(DecimalCommas.Split split) {
        throw YamlNode.empty(place(split.left().getStartMark())).error(split.problem());
    }

    private String place(Mark mark) {
        return placeOfLine.apply(mark.getLine() + 1);
    }
}

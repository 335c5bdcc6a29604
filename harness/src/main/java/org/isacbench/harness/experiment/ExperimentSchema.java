package org.isacbench.harness.experiment;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.isacbench.api.MetricDefinition;
import org.isacbench.api.Parameter;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.simulation.PluginKind;
import org.isacbench.simulation.Scenario;

/** Describes experiment files as a JSON Schema (draft 7), from the declarations that the parser uses. */
public final class ExperimentSchema {
    private ExperimentSchema() {}

    public static String format(PluginCatalog catalog) throws JsonProcessingException {
        ObjectNode keys =
                properties(Stream.concat(ExperimentParser.PARAMETERS.stream(), TrialControls.PARAMETERS.stream())
                        .toList());
        keys.set("name", line(ParameterSchema.text().put("description", "The report's title and the default folder")));
        keys.set("scenario", optional(closed(properties(Scenario.parameters()))));
        PluginKind.OF_FRAMES.forEach(kind -> keys.set(kind.key(), section(kind)));
        keys.set("sweep", optional(closed(sweepKeys(catalog))));
        keys.set("estimators", ParameterSchema.oneOrMore(reference("estimator")));
        keys.set(PluginKind.METRIC.key(), section(PluginKind.METRIC));
        List<MetricDefinition> further = catalog.all(PluginKind.METRIC).stream()
                .flatMap(plugin -> plugin.defaultMetrics().stream())
                .toList();
        keys.putObject("stop")
                .putArray("anyOf")
                .add(required(closed(properties(TrialControls.stopParameters(further))), "width"))
                .add(required(closed(properties(TrialControls.ERROR_STOP_PARAMETERS)), "block_errors"));

        ObjectNode estimatorKeys = object();
        estimatorKeys.set("label", line(ParameterSchema.text().put("description", "Its name in the results")));
        estimatorKeys.set("coarse", line(reference("coarse")));

        ObjectNode schema = object().put("$schema", "http://json-schema.org/draft-07/schema#")
                .put("title", "isacbench experiment")
                .put("$comment", "Written by 'isacbench schema'");
        schema.setAll(required(closed(keys), "estimators"));
        ObjectNode definitions = schema.putObject("definitions");
        for (PluginKind<?> kind : PluginKind.ALL) {
            // An experiment takes all bounds or none.
            if (!kind.equals(PluginKind.BOUND)) {
                ObjectNode entry = plugin(
                        catalog.all(kind),
                        kind.equals(PluginKind.JOINT_ESTIMATOR) ? estimatorKeys : object(),
                        kind.defaultId());
                // A coarse estimator's default is its joint estimator's choice.
                boolean hasDefault = !kind.defaultId().isEmpty() || kind.equals(PluginKind.COARSE_ESTIMATOR);
                definitions.set(kind.word(), hasDefault ? entry : required(entry, "id"));
            }
        }
        DefaultIndenter lines = new DefaultIndenter("  ", "\n");
        return new ObjectMapper()
                .writer(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                                .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                        .withObjectIndenter(lines))
                .writeValueAsString(schema);
    }

    /** Describes the value of a kind's key. A list may be empty. */
    private static JsonNode section(PluginKind<?> kind) {
        if (!kind.isList()) {
            return reference(kind.word());
        }
        ObjectNode list = object();
        list.putArray("anyOf")
                .add(ParameterSchema.oneOrMore(reference(kind.word())))
                .add(object().put("type", "array").put("maxItems", 0))
                .add(object().put("type", "null"));
        return line(list);
    }

    /** Describes {@code ID} and {@code {id: ID, key: value}}, in which the id decides the keys. */
    private static ObjectNode plugin(List<? extends Plugin<?>> plugins, ObjectNode commonKeys, String defaultId) {
        ObjectNode ids = object();
        ArrayNode choices = ids.putArray("enum");
        ArrayNode cases = JsonNodeFactory.instance.arrayNode();
        ObjectNode alone = cases.addObject();
        for (Plugin<?> plugin : plugins) {
            choices.add(plugin.id());
            ObjectNode condition = object().put("type", "object");
            condition.putObject("properties").putObject("id").put("const", plugin.id());
            ObjectNode keys = object();
            keys.set("id", line(object().put("description", plugin.provider().description())));
            keys.setAll(commonKeys);
            keys.setAll(properties(plugin.provider().parameters()));
            cases.addObject()
                    .<ObjectNode>set("if", line(plugin.id().equals(defaultId) ? condition : required(condition, "id")))
                    .set("then", closed(keys));
        }
        // An empty enum is no valid schema.
        JsonNode id = plugins.isEmpty() ? JsonNodeFactory.instance.booleanNode(false) : line(ids);
        alone.<ObjectNode>set("if", line(object().put("type", "string"))).set("then", id);
        ObjectNode schema = object();
        schema.putArray("type").add("string").add("object");
        schema.putObject("properties").set("id", id);
        return schema.set("allOf", cases);
    }

    /** A swept key may be that of any plugin of its kind. */
    private static ObjectNode sweepKeys(PluginCatalog catalog) {
        Map<String, Set<JsonNode>> meanings = new LinkedHashMap<>();
        Stream<Map<String, Parameter<?>>> ofPlugins = PluginKind.OF_FRAMES.stream()
                .flatMap(kind -> catalog.all(kind).stream())
                .map(plugin -> SweepParser.sweepable(Stream.of(plugin)));
        Stream.concat(Stream.of(SweepParser.sweepable(Stream.empty())), ofPlugins)
                .forEach(sweepable -> sweepable.forEach(
                        (key, parameter) -> meanings.computeIfAbsent(key, unused -> new LinkedHashSet<>())
                                .add(ParameterSchema.oneOrMore(ParameterSchema.values(parameter))
                                        .put("description", parameter.help()))));
        ObjectNode keys = object();
        meanings.forEach((key, all) -> keys.set(
                key,
                line(
                        all.size() == 1
                                ? all.iterator().next()
                                : object().set("anyOf", keys.arrayNode().addAll(all)))));
        return keys;
    }

    private static ObjectNode properties(List<Parameter<?>> parameters) {
        ObjectNode keys = object();
        parameters.forEach(parameter -> keys.set(parameter.name(), line(ParameterSchema.of(parameter))));
        return keys;
    }

    private static ObjectNode closed(ObjectNode keys) {
        return object().put("type", "object").put("additionalProperties", false).set("properties", keys);
    }

    /** Lets a section be empty, as when all its lines are commented out. */
    private static ObjectNode optional(ObjectNode section) {
        section.putArray("type").add("object").add("null");
        return section;
    }

    private static ObjectNode required(ObjectNode schema, String key) {
        schema.putArray("required").add(key);
        return schema;
    }

    private static ObjectNode reference(String definition) {
        return object().put("$ref", "#/definitions/" + definition);
    }

    /** Keeps a part on one line of the output. */
    private static JsonNode line(JsonNode part) {
        return JsonNodeFactory.instance.rawValueNode(new RawValue(part.toString()));
    }

    private static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }
}

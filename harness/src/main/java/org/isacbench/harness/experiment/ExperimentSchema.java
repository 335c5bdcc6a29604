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
import java.util.function.Function;
import java.util.stream.Stream;
import org.isacbench.api.MetricDefinition;
import org.isacbench.api.Parameter;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.plugins.PluginKind;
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
        keys.set("waveform", reference("waveform"));
        keys.set("channel", reference("channel"));
        keys.set("sweep", optional(closed(sweepKeys(catalog))));
        keys.set("estimators", ParameterSchema.oneOrMore(reference("estimator")));
        ObjectNode metrics = object();
        metrics.putArray("anyOf")
                .add(ParameterSchema.oneOrMore(reference("metric")))
                .add(object().put("type", "array").put("maxItems", 0))
                .add(object().put("type", "null"));
        keys.set(MetricsParser.KEY, line(metrics));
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
        definitions.set(
                "channel", plugin(catalog.all(PluginKind.CHANNEL_MODEL), object(), PluginSection.DEFAULT_CHANNEL));
        definitions.set("waveform", required(plugin(catalog.all(PluginKind.WAVEFORM), object(), ""), "id"));
        definitions.set(
                "estimator", required(plugin(catalog.all(PluginKind.JOINT_ESTIMATOR), estimatorKeys, ""), "id"));
        definitions.set("coarse", plugin(catalog.all(PluginKind.COARSE_ESTIMATOR), object(), ""));
        definitions.set("metric", required(plugin(catalog.all(PluginKind.METRIC), object(), ""), "id"));
        DefaultIndenter lines = new DefaultIndenter("  ", "\n");
        return new ObjectMapper()
                .writer(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                                .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                        .withObjectIndenter(lines))
                .writeValueAsString(schema);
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

    /** A key of the channel or the waveform may be that of any such plugin. */
    private static ObjectNode sweepKeys(PluginCatalog catalog) {
        Map<String, Set<JsonNode>> meanings = new LinkedHashMap<>();
        Stream.of(
                        Stream.of(SweepParser.prefixed("", Scenario.parameters())),
                        catalog.all(PluginKind.WAVEFORM).stream()
                                .map(waveform -> SweepParser.sweepable(PluginSection.WAVEFORM, waveform)),
                        catalog.all(PluginKind.CHANNEL_MODEL).stream()
                                .map(model -> SweepParser.sweepable(PluginSection.CHANNEL, model)))
                .flatMap(Function.identity())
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

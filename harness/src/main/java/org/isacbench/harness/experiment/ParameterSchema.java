package org.isacbench.harness.experiment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.isacbench.api.Parameter;
import org.isacbench.harness.text.Formats;

/** The JSON Schema of one parameter. */
final class ParameterSchema {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
    /** Validators that follow YAML 1.1 take 1e-5 and 3.5e9 for text. */
    private static final String EXPONENT_FORM = "^[-+]?[0-9.]+[eE][-+]?[0-9]+$";

    private ParameterSchema() {}

    static ObjectNode of(Parameter<?> parameter) {
        ObjectNode schema = JSON.objectNode().put("description", parameter.help());
        if (parameter.presets().isEmpty() && !parameter.equals(TrialControls.MEMORY_LIMIT)) {
            schema.set("default", json(parameter.defaultValue()));
        }
        return schema.setAll(values(parameter));
    }

    static ObjectNode values(Parameter<?> parameter) {
        ObjectNode schema = switch (parameter.type()) {
            case INTEGER -> number("integer");
            case REAL -> number("number");
            case FLAG -> JSON.objectNode().put("type", "boolean");
            case CHOICE -> JSON.objectNode().set("enum", json(parameter.choices()));
            case TEXT, PATH -> text();
            case REAL_LIST ->
                oneOrList(SettingsParser.takesRows(parameter) ? oneOrList(number("number"), 3) : number("number"), 0);
            case TEXT_LIST -> oneOrList(text(), 0);
            case TEXT_MAP -> JSON.objectNode().put("type", "object").set("additionalProperties", text());
            case VALUE_MAP ->
                JSON.objectNode()
                        .put("type", "object")
                        .set(
                                "additionalProperties",
                                JSON.objectNode().set("type", json(List.of("string", "number", "boolean", "array"))));
        };
        parameter.range().ifPresent(range -> {
            bound(schema, "minimum", range.low());
            bound(schema, "maximum", range.high());
        });
        return schema;
    }

    /** The parser takes any scalar as text, so a label may be 16. */
    static ObjectNode text() {
        return JSON.objectNode().set("type", json(List.of("string", "number", "boolean")));
    }

    static ObjectNode oneOrMore(ObjectNode item) {
        return oneOrList(item, 1);
    }

    private static ObjectNode oneOrList(ObjectNode item, int fewest) {
        ObjectNode schema = JSON.objectNode();
        schema.putObject("if").put("type", "array");
        schema.putObject("then").put("minItems", fewest).set("items", item);
        return schema.set("else", item);
    }

    private static ObjectNode number(String type) {
        return JSON.objectNode()
                .<ObjectNode>set("type", json(List.of(type, "string")))
                .put("pattern", EXPONENT_FORM);
    }

    private static void bound(ObjectNode schema, String keyword, double value) {
        if (Double.isFinite(value)) {
            schema.set(keyword, json(value));
        }
    }

    private static JsonNode json(Object value) {
        if (value instanceof List<?> list) {
            return JSON.arrayNode()
                    .addAll(list.stream().map(ParameterSchema::json).toList());
        }
        if (value instanceof Number number) {
            return JSON.numberNode(new BigDecimal(Formats.exact(number)));
        }
        if (value instanceof Boolean flag) {
            return JSON.booleanNode(flag);
        }
        // The default of a mapping is always empty.
        return value instanceof Map<?, ?> ? JSON.objectNode() : JSON.textNode(value.toString());
    }
}

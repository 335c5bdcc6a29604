package org.isacbench.harness.host;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isacbench.arrays.NdArray;

/** What one side tells the other: plain fields, groups of named arrays, and perhaps a model. */
public final class Message {
    final ObjectNode fields;
    final Map<String, Map<String, NdArray>> parts = new LinkedHashMap<>();
    byte[] model = {};

    Message(ObjectNode fields) {
        this.fields = fields;
    }

    public static Message of(String kind) {
        return new Message(JsonNodeFactory.instance.objectNode().put("kind", kind));
    }

    public Message with(String name, String value) {
        fields.put(name, value);
        return this;
    }

    public Message with(String name, int value) {
        fields.put(name, value);
        return this;
    }

    public Message with(String name, Map<String, NdArray> arrays) {
        parts.put(name, arrays);
        return this;
    }

    public String kind() {
        return text("kind");
    }

    public String text(String name) {
        return fields.path(name).asText("");
    }

    public Optional<Path> path(String name) {
        return Optional.of(text(name)).filter(text -> !text.isEmpty()).map(Path::of);
    }

    public int integer(String name, int absent) {
        return fields.path(name).asInt(absent);
    }

    public boolean flag(String name) {
        return fields.path(name).asBoolean();
    }

    public List<String> texts(String name) {
        List<String> texts = new ArrayList<>();
        for (JsonNode item : fields.path(name)) {
            texts.add(item.asText());
        }
        return texts;
    }

    public Map<String, NdArray> part(String name) {
        return parts.getOrDefault(name, Map.of());
    }
}

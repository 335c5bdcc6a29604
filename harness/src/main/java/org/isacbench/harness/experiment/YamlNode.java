package org.isacbench.harness.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Something that the user wrote, with where they wrote it. Scalars stay text until a parameter parses them.
 *
 * @param place such as "sweep.yaml:3"
 * @param text a scalar's text
 * @param items a list's items
 * @param entries a mapping's entries; with all three absent, the value was left empty
 */
record YamlNode(
        String place,
        @Nullable String text,
        @Nullable List<YamlNode> items,
        @Nullable Map<String, YamlNode> entries) {
    static YamlNode empty(String place) {
        return new YamlNode(place, null, null, null);
    }

    static YamlNode scalar(String place, String text) {
        return new YamlNode(place, text, null, null);
    }

    static YamlNode list(String place, List<YamlNode> items) {
        return new YamlNode(place, null, items, null);
    }

    static YamlNode mapping(String place, Map<String, YamlNode> entries) {
        return new YamlNode(place, null, null, entries);
    }

    /** Returns a changeable copy of the entries, with the keys in lower case. {@code what} names this node in the error. */
    Map<String, YamlNode> asMapping(String what) {
        if (text != null || items != null) {
            throw error(what + " must be a mapping, such as {key: value} with a space after the colon");
        }
        Map<String, YamlNode> copy = new LinkedHashMap<>();
        if (entries != null) {
            entries.forEach((key, value) -> {
                if (copy.put(folded(key), value) != null) {
                    throw value.error("'" + folded(key) + "' is given twice; keep one");
                }
            });
        }
        return copy;
    }

    /** Returns a key or an id as it is declared, whatever the letter case in which it was typed. */
    static String folded(String typed) {
        return typed.replace('\u00A0', ' ').strip().toLowerCase(Locale.ROOT);
    }

    boolean isEmpty() {
        return text == null && items == null && entries == null;
    }

    /** Returns the items; a single value counts as a list of one. */
    List<YamlNode> asList() {
        return items != null ? items : isEmpty() ? List.of() : List.of(this);
    }

    String asText(String what) {
        if (text == null || text.isBlank()) {
            throw error(what + " must be a name");
        }
        return text;
    }

    String asId() {
        return folded(asText("id"));
    }

    <T> T parse(Parameter<T> parameter) {
        Object raw = plain(parameter);
        try {
            return parameter.parse(raw);
        } catch (InvalidInputException e) {
            String hint = TypedNumbers.areTakenBy(parameter) ? TypedNumbers.hint(raw.toString()) : "";
            throw new InvalidInputException(e.getMessage() + hint, e).at(place);
        }
    }

    /** Returns a parameter's value among some entries, or its default. */
    static <T> T valueOf(Map<String, YamlNode> entries, Parameter<T> parameter) {
        YamlNode node = entries.get(parameter.name());
        return node == null ? parameter.defaultValue() : node.parse(parameter);
    }

    /** Runs a step, and puts this place in front of its complaint. */
    <T> T locate(Supplier<T> step) {
        try {
            return step.get();
        } catch (InvalidInputException e) {
            throw e.at(place);
        }
    }

    InvalidInputException error(String message) {
        return new InvalidInputException(message).at(place);
    }

    private Object plain(Parameter<?> parameter) {
        if (text != null) {
            return TypedNumbers.areTakenBy(parameter) ? TypedNumbers.tidy(text) : text;
        }
        if (items != null) {
            return items.stream().map(item -> item.plain(parameter)).toList();
        }
        if (entries == null) {
            throw error(parameter.name() + " has no value; give one or leave the key out");
        }
        Map<String, Object> values = new LinkedHashMap<>();
        entries.forEach((key, value) -> values.put(key, value.plain(parameter)));
        return values;
    }
}

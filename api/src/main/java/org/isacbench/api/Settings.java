package org.isacbench.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A valid value for every parameter of one provider. */
public final class Settings {
    private final Map<String, Object> values;

    private Settings(Map<String, Object> values) {
        this.values = Collections.unmodifiableMap(values);
    }

    /** Returns the provider's defaults. */
    public static Settings defaults(Provider provider) {
        return of(provider.parameters(), Map.of());
    }

    /**
     * Returns the given values, checked, with defaults for the rest.
     *
     * @throws InvalidInputException if a name is not declared or a value is not valid
     */
    public static Settings of(List<Parameter<?>> declared, Map<String, ?> given) {
        List<String> names = declared.stream().map(Parameter::name).toList();
        for (String name : given.keySet()) {
            if (!names.contains(name)) {
                throw new InvalidInputException("unknown parameter '" + name + "'; there are: "
                        + (names.isEmpty() ? "none" : String.join(", ", names)));
            }
        }
        Map<String, Object> values = new LinkedHashMap<>();
        for (Parameter<?> parameter : declared) {
            Object raw = given.get(parameter.name());
            values.put(parameter.name(), parameter.parse(raw == null ? defaultOf(parameter, values) : raw));
        }
        return new Settings(values);
    }

    private static Object defaultOf(Parameter<?> parameter, Map<String, Object> earlier) {
        for (Parameter.Preset preset : parameter.presets()) {
            if (preset.when().equals(earlier.get(preset.parameter()))) {
                return preset.value();
            }
        }
        return parameter.defaultValue();
    }

    /** Returns the value of a parameter that the provider declares. */
    public <T> T get(Parameter<T> parameter) {
        Object value = values.get(parameter.name());
        if (value == null) {
            throw new IllegalArgumentException("parameter '" + parameter.name()
                    + "' is read but not declared; add it to the provider's parameters()");
        }
        return parameter.parse(value);
    }

    /** Returns all values by name, in the order of declaration. */
    public Map<String, Object> asMap() {
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && values.equals(settings.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}

package org.isacbench.testkit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Provider;
import org.isacbench.api.Settings;
import org.isacbench.simulation.PluginKind;

/** Checks what a provider says about itself. */
record DeclarationChecks(PluginUnderTest subject, Probes probes) {
    void identity() {
        Provider provider = subject.provider();
        EarlyVerdict.require(
                provider.id().matches("[a-z0-9-]+"),
                "the id '" + provider.id() + "' must consist of lower-case letters, digits and hyphens");
        EarlyVerdict.require(isOneLine(provider.description()), "the description must be one line of text");
    }

    void parameters() {
        declarations();
        try {
            use(subject.settings());
        } catch (InvalidInputException e) {
            throw EarlyVerdict.fault(
                    "it refuses its settings or the checks' frame: " + e.getMessage()
                            + " (give settings with --set, or with Conformance.withSettings)",
                    e);
        }
        for (Parameter<?> parameter : subject.provider().parameters()) {
            List<?> values = parameter.type() == Parameter.Type.FLAG ? List.of(true, false) : parameter.choices();
            Object usual = subject.settings().get(parameter);
            values.stream().filter(value -> !value.equals(usual)).forEach(value -> useWith(parameter.name(), value));
        }
    }

    private void declarations() {
        List<String> reserved = subject.kind().map(PluginKind::reservedKeys).orElse(List.of());
        Map<String, Parameter<?>> earlier = new HashMap<>();
        for (Parameter<?> parameter : subject.provider().parameters()) {
            String name = parameter.name();
            EarlyVerdict.require(
                    !reserved.contains(name), "experiment files use the key '" + name + "'; rename the parameter");
            EarlyVerdict.require(isOneLine(parameter.help()), "the help of '" + name + "' must be one line of text");
            for (Parameter.Preset preset : parameter.presets()) {
                EarlyVerdict.require(
                        earlier.containsKey(preset.parameter()),
                        "the default of '" + name + "' depends on '" + preset.parameter()
                                + "'; declare that one first");
            }
            EarlyVerdict.require(earlier.put(name, parameter) == null, "'" + name + "' is declared twice");
        }
    }

    /** Another choice may lead to code that reads a parameter which is not declared. */
    private void useWith(String name, Object value) {
        Map<String, Object> given = new HashMap<>(subject.given());
        given.put(name, value);
        try {
            use(Settings.of(subject.provider().parameters(), given));
        } catch (InvalidInputException refused) {
            // A provider may refuse settings that contradict each other.
        } catch (RuntimeException e) {
            throw EarlyVerdict.fault("with " + name + "=" + value + " it threw " + e, e);
        }
    }

    private void use(Settings settings) {
        Objects.requireNonNull(subject.provider().capabilities(settings), "capabilities() returned null");
        try (PluginUnderTest.Instance instance = subject.create(settings)) {
            instance.answer(probes.ordinary(0));
        }
    }

    private static boolean isOneLine(String text) {
        return !text.isBlank() && text.lines().count() == 1;
    }
}

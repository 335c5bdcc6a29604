package org.isacbench.testkit;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.isacbench.api.CoarseEstimator;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.Provider;
import org.isacbench.api.Settings;

/** The checks for one provider. Each {@code with} method returns a changed copy. */
public final class Conformance {
    private final Provider provider;
    private final Map<String, ?> settings;
    private final Map<String, ?> scenario;
    private final Supplier<CoarseEstimator> coarse;
    private final Duration timeLimit;

    private Conformance(
            Provider provider,
            Map<String, ?> settings,
            Map<String, ?> scenario,
            Supplier<CoarseEstimator> coarse,
            Duration timeLimit) {
        this.provider = provider;
        this.settings = Map.copyOf(settings);
        this.scenario = Map.copyOf(scenario);
        this.coarse = coarse;
        this.timeLimit = timeLimit;
    }

    /** Checks a provider with its default settings, on small frames, with a minute for each check. */
    public static Conformance of(Provider provider) {
        return new Conformance(provider, Map.of(), Map.of(), FixedGrid::new, Duration.ofMinutes(1));
    }

    /** Gives values to the provider's parameters, by name. */
    public Conformance withSettings(Map<String, ?> values) {
        return new Conformance(provider, values, scenario, coarse, timeLimit);
    }

    /** Changes the small frames by an experiment's scenario keys, for a plugin that serves only certain sizes. */
    public Conformance withScenario(Map<String, ?> keys) {
        return new Conformance(provider, settings, keys, coarse, timeLimit);
    }

    /** Replaces the fixed grid that is otherwise given to a joint estimator that asks for a coarse one. */
    public Conformance withCoarse(CoarseEstimatorProvider coarseProvider, Settings coarseSettings) {
        return new Conformance(provider, settings, scenario, () -> coarseProvider.create(coarseSettings), timeLimit);
    }

    /** Sets how long one check may take. */
    public Conformance withTimeLimit(Duration limit) {
        return new Conformance(provider, settings, scenario, coarse, limit);
    }

    /**
     * Returns the checks that apply to the provider's kind.
     *
     * @throws InvalidInputException if the scenario keys are not valid
     */
    public List<Check> checks() {
        PluginUnderTest subject = new PluginUnderTest(provider, settings, coarse, new ProbeModels());
        return KindChecks.bodies(subject, new Probes(scenario)).entrySet().stream()
                .map(body -> new Check(body.getKey(), body.getValue(), timeLimit))
                .toList();
    }
}

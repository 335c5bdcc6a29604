package org.isacbench.testkit;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.CoarseEstimator;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.MetricProvider;
import org.isacbench.api.Provider;
import org.isacbench.api.Settings;
import org.isacbench.api.WaveformProvider;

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
        Probes probes = new Probes(scenario);
        DeclarationChecks declared = new DeclarationChecks(subject, probes);
        OutputChecks frames = new OutputChecks(subject, probes);
        RepeatChecks repeats = new RepeatChecks(subject, probes);
        boolean laysOut = provider instanceof WaveformProvider;

        Map<String, Runnable> bodies = new LinkedHashMap<>();
        bodies.put("identity", declared::identity);
        bodies.put("parameters", declared::parameters);
        bodies.put("shapes", frames::shapes);
        if (!laysOut) {
            bodies.put("finite", frames::finite);
        }
        bodies.put("same-seed", repeats::sameSeed);
        bodies.put("no-state", repeats::noState);
        bodies.put("threads", repeats::threads);
        bodies.put("one-user", frames::oneUser);
        if (laysOut) {
            WaveformChecks layouts = new WaveformChecks(subject, probes);
            bodies.put("fixed-shape", layouts::fixedShape);
            bodies.put("code", layouts::code);
        } else if (provider instanceof MetricProvider) {
            bodies.putAll(frameChecks(subject, probes));
            bodies.putAll(new MetricChecks(subject, probes).bodies());
        } else {
            bodies.putAll(frameChecks(subject, probes));
            // A real coarse estimator may not take the frames that the joint one claims.
            bodies.putAll(new CapabilityChecks(
                            new PluginUnderTest(provider, settings, FixedGrid::new, subject.models()), probes)
                    .bodies());
        }
        return bodies.entrySet().stream()
                .map(body -> new Check(body.getKey(), body.getValue(), timeLimit))
                .toList();
    }

    private Map<String, Runnable> frameChecks(PluginUnderTest subject, Probes probes) {
        OutputChecks frames = new OutputChecks(subject, probes);
        RepeatChecks repeats = new RepeatChecks(subject, probes);
        boolean joint = provider instanceof JointEstimatorProvider;

        Map<String, Runnable> bodies = new LinkedHashMap<>();
        bodies.put("linear-panel", frames::linearPanel);
        bodies.put("user-groups", frames::userGroups);
        if (provider instanceof ChannelModelProvider) {
            bodies.put("point-paths", frames::pointPaths);
        } else {
            bodies.put("no-data", frames::noData);
            bodies.put("qam", frames::qam);
            // A metric may have the unit of the received signal.
            if (!(provider instanceof MetricProvider)) {
                bodies.put("scale", repeats::scale);
            }
        }
        // A bound sees only simulated frames, which are never silent, and has no request to cancel.
        if (joint || provider instanceof CoarseEstimatorProvider) {
            bodies.put("zero-frame", frames::zeroFrame);
            bodies.put("cancellation", new CancellationCheck(subject, probes));
        }
        if (joint) {
            bodies.put("iterations", repeats::iterations);
            bodies.putAll(new TrainingChecks(subject, probes).bodies());
        }
        return bodies;
    }
}

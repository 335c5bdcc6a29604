package org.isacbench.testkit;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.CoarseEstimator;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Feature;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Modulation;
import org.isacbench.api.Provider;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.api.SideInformation;
import org.isacbench.api.Trainer;
import org.isacbench.simulation.PluginKind;
import org.jspecify.annotations.Nullable;

/** The plugin under test. It gives all kinds one form, so that each check is written once. */
record PluginUnderTest(Provider provider, Map<String, ?> given, Supplier<CoarseEstimator> coarse, ProbeModels models) {
    /** Adds a check's own cancellation or listener to a request. Only estimators have them. */
    interface Hooks extends Consumer<EstimationRequest.Builder> {}

    /** A configured instance, for one thread. */
    record Instance(BiFunction<Probe, Hooks, PluginOutput> call, Runnable release) implements AutoCloseable {
        Instance(BiFunction<Probe, Hooks, PluginOutput> call) {
            this(call, () -> {});
        }

        PluginOutput answer(Probe probe) {
            return answer(probe, request -> {});
        }

        PluginOutput answer(Probe probe, Hooks hooks) {
            return call.apply(probe, hooks);
        }

        @Override
        public void close() {
            release.run();
        }
    }

    Settings settings() {
        return Settings.of(provider.parameters(), given);
    }

    /** Returns the answer of a new instance. */
    PluginOutput answer(Probe probe) {
        try (Instance instance = open()) {
            return instance.answer(probe);
        }
    }

    /** Refused settings fail the check of parameters; the other checks would only repeat that. */
    Instance open() {
        try {
            return create(settings());
        } catch (InvalidInputException e) {
            throw EarlyVerdict.skip("it refuses its settings");
        }
    }

    /** Returns the scene of a new instance of a channel model. */
    Scene draw(Probe probe) {
        open().close();
        return ((ChannelModelProvider) provider).create(settings()).draw(probe.channelRequest());
    }

    void skipIfUnsupported(Feature feature) {
        if (provider.unsupported().contains(feature)) {
            throw EarlyVerdict.skip("it declares " + feature + " unsupported");
        }
    }

    Instance create(Settings settings) {
        return KindChecks.open(this, settings);
    }

    Optional<PluginKind<?>> kind() {
        return PluginKind.of(provider);
    }

    Instance createJoint(JointEstimatorProvider joint, Settings settings) {
        Optional<CoarseEstimator> grid = joint.defaultCoarse(settings).map(choice -> coarse.get());
        Optional<Trainer> trainer = joint.trainer(settings);
        Map<ByteBuffer, JointEstimator> trained = new HashMap<>();
        Optional<JointEstimator> untrained = trainer.isEmpty() ? Optional.of(joint.create(settings)) : Optional.empty();
        BiFunction<Probe, Hooks, Estimate> ask = (probe, hooks) -> {
            EstimationRequest.Builder request = request(probe, hooks)
                    .sideInformation(SideInformation.of(probe.truth(), joint.sideInformation(settings)));
            grid.ifPresent(request::coarse);
            JointEstimator estimator = untrained.orElseGet(() -> {
                byte[] model = models.of(trainer.orElseThrow(), settings, probe);
                return trained.computeIfAbsent(
                        ByteBuffer.wrap(model), unused -> trainer.orElseThrow().create(model.clone()));
            });
            return present(estimator.estimate(request.build()));
        };
        return new Instance(
                (probe, hooks) -> {
                    Estimate estimate = ask.apply(probe, hooks);
                    if (!estimate.isEmpty() || probe.frame().modulation() != Modulation.GAUSSIAN) {
                        return OutputReader.of(estimate, probe.frame());
                    }
                    // A receiver that gives bit ratios alone has nothing to say of Gaussian data.
                    Probe withBits = probe.frame().received().energy() > 0
                            ? probe.modulated(Modulation.QPSK)
                            : probe.modulated(Modulation.QPSK).silent();
                    return OutputReader.of(ask.apply(withBits, hooks), withBits.frame());
                },
                () -> Stream.concat(untrained.stream(), trained.values().stream())
                        .forEach(JointEstimator::close));
    }

    /** The time limit interrupts the check's thread, which the plugin sees as cancellation. */
    static EstimationRequest.Builder request(Probe probe, Hooks hooks) {
        EstimationRequest.Builder request = EstimationRequest.builder(probe.frame())
                .random(probe.random())
                .cancelledWhen(Thread.currentThread()::isInterrupted);
        hooks.accept(request);
        return request;
    }

    static <T> T present(@Nullable T result) {
        if (result == null) {
            throw EarlyVerdict.fault("it returned null");
        }
        return result;
    }
}

package org.isacbench.harness.cli;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.api.Trainer;
import org.isacbench.api.TrainingRequest;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginJar;
import org.isacbench.simulation.PluginKind;

/** An estimator whose model lists the first entry of each training channel, and a model of stored channels. */
final class FakeLearners {
    static final Parameter<Integer> FRAMES = Parameter.integer("frames", 3, 0, 999, "Frames to train on");
    static final Parameter<Double> GAIN =
            Parameter.real("gain", 1, 0, 2, "Scales the guess").tunedOver(0, 2);
    static final Parameter<String> FAULT =
            Parameter.choice("fault", List.of("none", "throws", "varies", "hangs"), "What goes wrong");
    static final Parameter<Boolean> SPLITS = Parameter.flag("splits", false, "Keeps other channels for training");
    static final Parameter<String> BANK = Parameter.path("bank", "If set, channels are picked at random");

    final AtomicInteger trainings = new AtomicInteger();
    final CountDownLatch hanging = new CountDownLatch(1);
    final CountDownLatch released = new CountDownLatch(1);

    List<Plugin<?>> in(PluginJar jar) {
        return List.of(
                new Plugin<>(PluginKind.JOINT_ESTIMATOR, new Learner(), jar),
                new Plugin<>(PluginKind.CHANNEL_MODEL, new Shelf(), jar));
    }

    private static ComplexCube filled(Shape shape, double value) {
        double[] values = new double[shape.size()];
        Arrays.fill(values, value);
        return ComplexCube.of(shape, values, values);
    }

    private final class Learner extends FakePlugins.Named implements JointEstimatorProvider {
        Learner() {
            super("learner", FRAMES, GAIN, FAULT);
        }

        @Override
        public Set<Capability> capabilities(Settings settings) {
            return Set.of(Capability.NO_PRIORS);
        }

        @Override
        public JointEstimator create(Settings settings) {
            throw new InvalidInputException("learner needs a model");
        }

        @Override
        public Optional<Trainer> trainer(Settings settings) {
            return Optional.of(new Listing(settings));
        }
    }

    private final class Listing implements Trainer {
        private final Settings settings;

        Listing(Settings settings) {
            this.settings = settings;
        }

        @Override
        public int frames() {
            return settings.get(FRAMES);
        }

        @Override
        public Set<String> ignoredKeys() {
            return Set.of("snr_db");
        }

        @Override
        public Set<String> ignoredParameters() {
            return Set.of("gain");
        }

        @Override
        public byte[] train(TrainingRequest request) {
            int count = trainings.incrementAndGet();
            String fault = settings.get(FAULT);
            if (fault.equals("throws")) {
                throw new IllegalStateException("the loss diverged");
            }
            try {
                while (fault.equals("hangs")) {
                    hanging.countDown();
                    request.frames().get(0);
                }
            } finally {
                released.countDown();
            }
            return (request.frames().stream()
                                    .map(drawn -> String.valueOf(
                                            drawn.truth().channel().re(0, 0, 0)))
                                    .collect(Collectors.joining(" "))
                            + (fault.equals("varies") ? " " + count : ""))
                    .getBytes(StandardCharsets.UTF_8);
        }

        @Override
        public JointEstimator create(byte[] model) {
            double first = Double.parseDouble(new String(model, StandardCharsets.UTF_8).split(" ", -1)[0]);
            return request -> Estimate.builder(
                            filled(request.frame().channelShape(), settings.get(GAIN) * first),
                            ComplexCube.zeros(request.frame().dataShape()))
                    .build();
        }
    }

    private static final class Shelf extends FakePlugins.Named implements ChannelModelProvider {
        Shelf() {
            super("shelf", SPLITS, BANK);
        }

        private static Scene stored(ChannelRequest request, int index) {
            return Scene.of(filled(
                    new Shape(
                            request.users(),
                            request.radio().subcarriers(),
                            request.array().antennas()),
                    1 + index));
        }

        @Override
        public ChannelModel create(Settings settings) {
            if (!settings.get(SPLITS)) {
                return request -> stored(
                        request,
                        settings.get(BANK).isEmpty()
                                ? request.trial()
                                : request.random().nextInt(9));
            }
            return new ChannelModel() {
                @Override
                public Scene draw(ChannelRequest request) {
                    return stored(request, request.trial());
                }

                @Override
                public ChannelModel forTraining(IntSupplier testTrials) {
                    int first = testTrials.getAsInt();
                    return request -> stored(request, first + request.trial());
                }
            };
        }
    }
}

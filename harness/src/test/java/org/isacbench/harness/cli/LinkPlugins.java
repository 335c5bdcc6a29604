package org.isacbench.harness.cli;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Modulation;
import org.isacbench.api.Parameter;
import org.isacbench.api.Provider;
import org.isacbench.api.RealCube;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.api.SideInformation;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.Waveform;
import org.isacbench.api.WaveformProvider;
import org.isacbench.harness.metrics.NoCode;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginJar;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.simulation.PluginKind;

/** The least link there is: one user sends a pilot and two QPSK symbols on one subcarrier, through a gain of 1. */
final class LinkPlugins implements PluginLoader {
    private static final Shape GRID = new Shape(3, 1, 1);
    private static final ComplexCube ONE = ComplexCube.of(new Shape(1, 1, 1), new double[] {1}, new double[1]);
    private static final Parameter<String> DETECTOR = Parameter.choice("detector", List.of("a", "b"), "Does nothing");
    private static final Parameter<Double> DOPPLER = Parameter.real("doppler", 0, 0, 9, "What the scene states");

    final AtomicInteger estimates = new AtomicInteger();

    @Override
    public List<Plugin<?>> load(PluginJar jar) {
        return List.of(
                new Plugin<>(PluginKind.CHANNEL_MODEL, new Wire(), jar),
                new Plugin<>(PluginKind.WAVEFORM, new Tiny(), jar),
                new Plugin<>(PluginKind.JOINT_ESTIMATOR, new Receiver("knowing"), jar),
                new Plugin<>(PluginKind.JOINT_ESTIMATOR, new Receiver("piloted"), jar),
                new Plugin<>(PluginKind.JOINT_ESTIMATOR, new Receiver("choosy"), jar));
    }

    private interface Fake extends Provider {
        @Override
        default String description() {
            return "A fake";
        }
    }

    private static final class Wire implements Fake, ChannelModelProvider {
        @Override
        public String id() {
            return "shared-scatterers";
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(DOPPLER);
        }

        @Override
        public ChannelModel create(Settings settings) {
            double doppler = settings.get(DOPPLER);
            return request -> doppler > 0 ? Scene.varying(Collections.nCopies(3, ONE), doppler) : Scene.of(ONE);
        }
    }

    private static final class Tiny implements Fake, WaveformProvider {
        @Override
        public String id() {
            return "tiny";
        }

        @Override
        public Waveform create(Settings settings) {
            return request -> SlotLayout.of(
                            ComplexCube.of(GRID, new double[] {1, 0, 0}, new double[3]),
                            RealCube.of(GRID, new double[] {0, 1, 1}),
                            Modulation.QPSK)
                    .withCode(new NoCode(), "{\"id\": \"tiny\"}")
                    .withSymbolDurationS(1e-3);
        }
    }

    private final class Receiver implements Fake, JointEstimatorProvider {
        private final String id;

        Receiver(String id) {
            this.id = id;
        }

        @Override
        public String id() {
            return id;
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(DETECTOR);
        }

        @Override
        public Set<Capability> capabilities(Settings settings) {
            return id.equals("choosy") ? Set.of() : Set.of(Capability.NO_PRIORS, Capability.UNKNOWN_GEOMETRY);
        }

        @Override
        public Set<SideInformation.Kind> sideInformation() {
            return id.equals("knowing") ? Set.of(SideInformation.Kind.CHANNEL) : Set.of();
        }

        @Override
        public JointEstimator create(Settings settings) {
            return request -> {
                estimates.incrementAndGet();
                Frame frame = request.frame();
                ComplexCube y = frame.received();
                ComplexCube h = id.equals("knowing") ? request.sideInformation().channel() : y;
                double re = h.re(0, 0, 0);
                double im = h.im(0, 0, 0);
                ComplexCube.Builder data = ComplexCube.builder(GRID);
                IntStream.of(1, 2)
                        .forEach(t -> data.set(
                                t,
                                0,
                                0,
                                re * y.re(t, 0, 0) + im * y.im(t, 0, 0),
                                re * y.im(t, 0, 0) - im * y.re(t, 0, 0)));
                return Estimate.builder(ComplexCube.of(ONE.shape(), new double[] {re}, new double[] {im}), data.build())
                        .build();
            };
        }
    }
}

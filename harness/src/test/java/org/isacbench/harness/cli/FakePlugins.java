package org.isacbench.harness.cli;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.isacbench.api.Bound;
import org.isacbench.api.BoundProvider;
import org.isacbench.api.BoundResult;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.CoarseChoice;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.CoarseEstimator;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Provider;
import org.isacbench.api.Region;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.api.SideInformation;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginJar;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.simulation.PluginKind;

/** Small plugins with known answers and known faults. They take the place of jars in tests of the command line. */
public final class FakePlugins implements PluginLoader {
    static final Parameter<Double> GAIN =
            Parameter.real("gain", 0.9, 0, 2, "Multiplies the true channel").tunedOver(0, 1.6);
    static final Parameter<Integer> BEAMS =
            Parameter.integer("beams", 1, 0, 9, "Beams to propose").tunedOver(1, 4);
    static final Parameter<Double> POWER = Parameter.real("power", 1, 0, 9, "Mean channel power");
    static final Parameter<String> FAULT =
            Parameter.choice("fault", List.of("throws", "shape", "nan", "peeks", "refuses"), "What goes wrong");
    static final List<Position> SCATTERERS = List.of(new Position(30, 5, 1), new Position(60, -20, 3));

    final AtomicInteger created = new AtomicInteger();
    final AtomicInteger closed = new AtomicInteger();
    final AtomicInteger estimates = new AtomicInteger();

    @Override
    public List<Plugin<?>> load(PluginJar jar) {
        List<Plugin<?>> plugins = List.of(
                new Plugin<>(PluginKind.CHANNEL_MODEL, new Rayleigh(), jar),
                new Plugin<>(PluginKind.COARSE_ESTIMATOR, new Grid("grid"), jar),
                new Plugin<>(PluginKind.COARSE_ESTIMATOR, new Grid("other-grid"), jar),
                new Plugin<>(PluginKind.JOINT_ESTIMATOR, new Oracle(), jar),
                new Plugin<>(PluginKind.JOINT_ESTIMATOR, new Guess(), jar),
                new Plugin<>(PluginKind.JOINT_ESTIMATOR, new Faulty(), jar),
                new Plugin<>(PluginKind.JOINT_ESTIMATOR, new Troubled(), jar),
                new Plugin<>(PluginKind.BOUND, new Floor(), jar));
        return Stream.concat(plugins.stream(), FakeSlots.in(jar).stream()).toList();
    }

    static Estimate.Builder zeros(Frame frame) {
        return Estimate.builder(ComplexCube.zeros(frame.channelShape()), ComplexCube.zeros(frame.dataShape()));
    }

    private static ComplexCube gaussian(Shape shape, RandomGenerator random) {
        return ComplexCube.of(
                shape,
                DoubleStream.generate(random::nextGaussian).limit(shape.size()).toArray(),
                DoubleStream.generate(random::nextGaussian).limit(shape.size()).toArray());
    }

    abstract static class Named implements Provider {
        private final String id;
        private final List<Parameter<?>> parameters;

        Named(String id, Parameter<?>... parameters) {
            this.id = id;
            this.parameters = List.of(parameters);
        }

        @Override
        public String id() {
            return id;
        }

        @Override
        public String description() {
            return "A fake";
        }

        @Override
        public List<Parameter<?>> parameters() {
            return parameters;
        }
    }

    private static final class Rayleigh extends Named implements ChannelModelProvider {
        Rayleigh() {
            super("shared-scatterers", POWER, Parameter.path("data", "A file that is never read"));
        }

        @Override
        public ChannelModel create(Settings settings) {
            return request -> {
                Shape shape = new Shape(
                        request.users(),
                        request.radio().subcarriers(),
                        request.radio().panel().antennas());
                return new Scene(
                                gaussian(shape, request.random()).scaled(Math.sqrt(settings.get(POWER) / 2)),
                                Collections.nCopies(request.users(), new Position(100, 0, 0)),
                                new Region(new Position(0, -50, 0), new Position(100, 50, 10)))
                        .withScatterers(SCATTERERS);
            };
        }
    }

    private static final class Grid extends Named implements CoarseEstimatorProvider {
        Grid(String id) {
            super(id, BEAMS);
        }

        @Override
        public CoarseEstimator create(Settings settings) {
            CoarseEstimate.Beam beam = new CoarseEstimate.Beam(new Direction(0, 0), List.of(10.0), Set.of(0));
            return request -> new CoarseEstimate(Collections.nCopies(settings.get(BEAMS), beam));
        }
    }

    /** Returns the true channel times a gain, after one iteration at zero, and one scatterer 3 m off. */
    private static final class Oracle extends Named implements JointEstimatorProvider {
        Oracle() {
            super("oracle", GAIN);
        }

        @Override
        public Set<SideInformation.Kind> sideInformation() {
            return Set.of(SideInformation.Kind.CHANNEL);
        }

        @Override
        public JointEstimator create(Settings settings) {
            return request -> {
                Estimate estimate = Estimate.builder(
                                request.sideInformation().channel().scaled(settings.get(GAIN)),
                                ComplexCube.zeros(request.frame().dataShape()))
                        .scatterers(List.of(new Position(33, 5, 1)))
                        .build();
                request.reportIteration(() -> zeros(request.frame()).build());
                request.reportIteration(() -> estimate);
                return estimate;
            };
        }
    }

    /** Returns a random channel, and the number of coarse beams as its iterations. */
    private final class Guess extends Named implements JointEstimatorProvider {
        Guess() {
            super("guess");
        }

        @Override
        public Optional<CoarseChoice> defaultCoarse(Settings settings) {
            return Optional.of(new CoarseChoice("grid", Map.of("beams", 3)));
        }

        @Override
        public JointEstimator create(Settings settings) {
            return request -> {
                estimates.incrementAndGet();
                Frame frame = request.frame();
                return Estimate.builder(
                                gaussian(frame.channelShape(), request.random()), ComplexCube.zeros(frame.dataShape()))
                        .iterations(request.runCoarse().beams().size())
                        .build();
            };
        }
    }

    private final class Faulty extends Named implements JointEstimatorProvider {
        Faulty() {
            super("faulty", FAULT);
        }

        @Override
        public JointEstimator create(Settings settings) {
            if (settings.get(FAULT).equals("refuses")) {
                throw new InvalidInputException("these settings contradict each other");
            }
            created.incrementAndGet();
            return new JointEstimator() {
                @Override
                public Estimate estimate(EstimationRequest request) {
                    Frame frame = request.frame();
                    return switch (settings.get(FAULT)) {
                        case "shape" ->
                            Estimate.builder(frame.pilots(), frame.pilots()).build();
                        case "nan" -> zeros(frame).noiseVariance(Double.NaN).build();
                        case "peeks" ->
                            zeros(frame)
                                    .noiseVariance(request.sideInformation().noiseVariance())
                                    .build();
                        default -> throw new ArithmeticException("singular\nmatrix");
                    };
                }

                @Override
                public void close() {
                    closed.incrementAndGet();
                }
            };
        }
    }

    private static final class Floor extends Named implements BoundProvider {
        Floor() {
            super("crb");
        }

        @Override
        public Bound create(Settings settings) {
            return (frame, truth) -> frame.users() == 1
                    ? new BoundResult.NotApplicable("there is one user")
                    : new BoundResult.Value(0.001, List.of(1.0, 7.0));
        }
    }
}

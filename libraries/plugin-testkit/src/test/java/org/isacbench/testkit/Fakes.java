package org.isacbench.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.isacbench.api.Bound;
import org.isacbench.api.BoundProvider;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.CoarseEstimator;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Provider;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;

/** Sound plugins of each kind, into which tests put one fault at a time. */
final class Fakes {
    private Fakes() {}

    static class Joint implements JointEstimatorProvider {
        private final Function<Settings, JointEstimator> factory;

        Joint(Function<Settings, JointEstimator> factory) {
            this.factory = factory;
        }

        @Override
        public String id() {
            return "fake";
        }

        @Override
        public String description() {
            return "A fake";
        }

        @Override
        public JointEstimator create(Settings settings) {
            return factory.apply(settings);
        }
    }

    record Coarse(String id, String description, CoarseEstimator estimator) implements CoarseEstimatorProvider {
        @Override
        public CoarseEstimator create(Settings settings) {
            return estimator;
        }
    }

    record Channel(String id, String description, ChannelModel model) implements ChannelModelProvider {
        @Override
        public ChannelModel create(Settings settings) {
            return model;
        }
    }

    record Limit(String id, String description, Bound bound) implements BoundProvider {
        @Override
        public Bound create(Settings settings) {
            return bound;
        }
    }

    static Provider joint(JointEstimator estimator) {
        return new Joint(settings -> estimator);
    }

    static Provider declaring(Parameter<?>... declared) {
        return reading(settings -> {}, declared);
    }

    static Provider reading(Consumer<Settings> reader, Parameter<?>... declared) {
        return new Joint(settings -> {
            reader.accept(settings);
            return Fakes::sound;
        }) {
            @Override
            public List<Parameter<?>> parameters() {
                return List.of(declared);
            }
        };
    }

    static Provider coarse(CoarseEstimator estimator) {
        return new Coarse("fake", "A fake", estimator);
    }

    static Provider channel(ChannelModel model) {
        return new Channel("fake", "A fake", model);
    }

    static Provider bound(Bound bound) {
        return new Limit("fake", "A fake", bound);
    }

    /** Gives NaN for the frames that match. */
    static Provider failingOn(Predicate<Frame> frames) {
        return joint(request -> frames.test(request.frame()) ? flat(request, Double.NaN) : sound(request));
    }

    static Estimate sound(EstimationRequest request) {
        request.checkCancelled();
        return flat(request, level(request) * request.random().nextDouble());
    }

    static double level(EstimationRequest request) {
        return Math.sqrt(request.frame().received().energy());
    }

    static Estimate flat(EstimationRequest request, double value) {
        Frame frame = request.frame();
        return Estimate.builder(filled(frame.channelShape(), value), ComplexCube.zeros(frame.dataShape()))
                .build();
    }

    static ComplexCube filled(Shape shape, double value) {
        double[] values = new double[shape.size()];
        Arrays.fill(values, value);
        return ComplexCube.of(shape, values, values);
    }
}

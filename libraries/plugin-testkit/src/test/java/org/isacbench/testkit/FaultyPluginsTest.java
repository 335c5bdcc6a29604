package org.isacbench.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.isacbench.testkit.Fakes.bound;
import static org.isacbench.testkit.Fakes.channel;
import static org.isacbench.testkit.Fakes.coarse;
import static org.isacbench.testkit.Fakes.declaring;
import static org.isacbench.testkit.Fakes.failingOn;
import static org.isacbench.testkit.Fakes.filled;
import static org.isacbench.testkit.Fakes.flat;
import static org.isacbench.testkit.Fakes.joint;
import static org.isacbench.testkit.Fakes.level;
import static org.isacbench.testkit.Fakes.reading;
import static org.isacbench.testkit.Fakes.sound;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.BoundResult;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.api.Estimate;
import org.isacbench.api.Feature;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.Parameter;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Provider;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FaultyPluginsTest {
    private static final Parameter<Boolean> FAST = Parameter.flag("fast", false, "Hurry");
    private static final Parameter<Integer> TAPS = Parameter.integer("taps", 1, 1, 9, "Taps");

    static Stream<Arguments> faults() {
        return Stream.of(declarationFaults(), answerFaults(), repeatFaults(), otherKindsFaults())
                .flatMap(faults -> faults);
    }

    private static Stream<Arguments> declarationFaults() {
        return Stream.of(
                arguments("identity", "lower-case", new Fakes.Coarse("My Grid", "A grid", new FixedGrid())),
                arguments("identity", "description", new Fakes.Coarse("grid", " ", new FixedGrid())),
                arguments("parameters", "not declared", reading(settings -> settings.get(TAPS))),
                arguments(
                        "parameters",
                        "with fast=true",
                        reading(
                                settings -> {
                                    if (settings.get(FAST)) {
                                        settings.get(TAPS);
                                    }
                                },
                                FAST)),
                arguments("parameters", "twice", declaring(TAPS, TAPS)),
                arguments("parameters", "rename", declaring(Parameter.text("label", "", "A label"))),
                arguments("parameters", "help", declaring(Parameter.flag("quiet", true, ""))),
                arguments("parameters", "first", declaring(TAPS.defaultWhen(FAST, true, 2), FAST)));
    }

    private static Provider finding(PropagationPath path) {
        return new Fakes.Joint(
                settings -> request -> Estimate.partial().paths(List.of(path)).build()) {
            @Override
            public Set<Capability> capabilities(Settings settings) {
                return Set.of(Capability.NO_PRIORS, Capability.VARYING_CHANNEL);
            }
        };
    }

    private static Stream<Arguments> answerFaults() {
        return Stream.of(
                arguments("shapes", "null", joint(request -> null)),
                arguments("shapes", "names a user", finding(PropagationPath.of(3, 0, 0, 1, 0))),
                arguments("paths", "in seconds", finding(PropagationPath.of(0, 458, 0, 1, 0))),
                arguments("paths", "+2π·doppler", finding(PropagationPath.of(0, 458e-9, -11e3, 1, 0))),
                arguments(
                        "shapes",
                        "channel has size 3x12x60",
                        joint(request -> Estimate.builder(
                                        filled(new Shape(3, 12, 60), 1),
                                        sound(request).data())
                                .build())),
                arguments(
                        "shapes",
                        "sends none",
                        joint(request -> Estimate.builder(
                                        sound(request).channel(),
                                        filled(request.frame().dataShape(), 1))
                                .build())),
                arguments("finite", "channel has a NaN", failingOn(frame -> true)),
                arguments(
                        "finite",
                        "noise_variance has a negative",
                        joint(request -> Estimate.builder(
                                        sound(request).channel(), sound(request).data())
                                .noiseVariance(-1)
                                .build())),
                arguments("one-user", "NaN", failingOn(frame -> frame.users() == 1)),
                arguments(
                        "linear-panel",
                        "NaN",
                        failingOn(frame -> frame.radio().panel().vertical() == 1)),
                arguments(
                        "linear-panel",
                        "NaN",
                        failingOn(frame -> frame.radio().panel().horizontal() == 1)),
                arguments("user-groups", "NaN", failingOn(frame -> frame.hasData(1, 0, 0) != frame.hasData(1, 0, 2))),
                arguments("no-data", "NaN", failingOn(frame -> frame.symbols() == 1)),
                arguments("qam", "NaN", failingOn(frame -> frame.modulation().bits() > 0)),
                arguments(
                        "zero-frame", "NaN", failingOn(frame -> frame.received().energy() == 0)),
                arguments("cancellation", "answered a cancelled", joint(request -> flat(request, 0))),
                arguments("cancellation", "went on", joint(request -> {
                    Estimate estimate = sound(request);
                    IntStream.range(0, 5).forEach(i -> request.reportIteration(() -> estimate));
                    return estimate;
                })),
                arguments("cancellation", "caught", joint(request -> {
                    Estimate estimate = sound(request);
                    request.reportIteration(() -> estimate);
                    try {
                        return sound(request);
                    } catch (CancellationException e) {
                        return estimate;
                    }
                })));
    }

    private static Stream<Arguments> repeatFaults() {
        RandomGenerator own = new SplittableRandom(1);
        double[] shared = new double[1];
        return Stream.of(
                arguments("same-seed", "request.random()", joint(request -> flat(request, own.nextDouble()))),
                arguments("no-state", "earlier calls", new Fakes.Joint(settings -> {
                    Map<Shape, Estimate> cache = new HashMap<>();
                    return request -> cache.computeIfAbsent(request.frame().channelShape(), shape -> sound(request));
                })),
                arguments("threads", "at once", joint(request -> {
                    shared[0] = level(request);
                    request.checkCancelled();
                    return flat(request, shared[0]);
                })),
                arguments("scale", "2^-30", joint(request -> flat(request, level(request) + 1e-9))),
                arguments("scale", "2^20", joint(request -> flat(request, Math.min(level(request), 1e3)))),
                arguments("user-order", "reverse", joint(reciting(new PointScene()))),
                arguments("unused-elements", "surround", joint(reciting(new PointScene()))),
                arguments("iterations", "watched", joint(request -> {
                    request.reportIteration(() -> sound(request));
                    return sound(request);
                })));
    }

    /** Returns an estimator that knows one probe's channel by heart, and gives it wherever it fits. */
    private static JointEstimator reciting(ChannelModel model) {
        ComplexCube known = new Probes(Map.of()).with(Map.of(), model).truth().channel();
        return request -> known.shape().equals(request.frame().channelShape())
                ? Estimate.partial().channel(known).build()
                : flat(request, 0);
    }

    @Test
    void aReceiverForUnknownArraysMustNotRelyOnTheAntennasOrder() {
        Set<Capability> claims = Set.of(Capability.UNKNOWN_GEOMETRY);
        Provider provider = new Fakes.Joint(settings -> reciting(new DemandingScene(claims, false))) {
            @Override
            public Set<Capability> capabilities(Settings settings) {
                return claims;
            }
        };

        assertThat(run(Conformance.of(provider), "antenna-order").status()).isEqualTo(Verdict.Status.FAILED);
    }

    private static Stream<Arguments> otherKindsFaults() {
        RandomGenerator own = new SplittableRandom(1);
        return Stream.of(
                arguments(
                        "shapes",
                        "user outside",
                        coarse(request -> beam(0, 1, request.frame().users()))),
                arguments("finite", "directions", coarse(request -> beam(Double.NaN, 1, 0))),
                arguments("scale", "ranges", coarse(request -> beam(0, level(request), 0))),
                arguments("cancellation", "answered", coarse(request -> beam(0, 1, 0))),
                arguments(
                        "shapes",
                        "channel has size",
                        channel(request -> changed(request, cube -> filled(new Shape(3, 1, 1), 1)))),
                arguments("finite", "all 0", channel(request -> changed(request, cube -> cube.scaled(0)))),
                arguments(
                        "same-seed",
                        "channel",
                        channel(request -> changed(request, cube -> cube.scaled(own.nextDouble())))),
                arguments("point-paths", "sum", channel(request -> changed(request, cube -> cube.scaled(1.01)))),
                arguments(
                        "shapes", "scatterer_errors", bound((frame, truth) -> new BoundResult.Value(1, List.of(1.0)))),
                arguments("finite", "negative", bound((frame, truth) -> new BoundResult.Value(-20, List.of(1.0, 1.0)))),
                arguments(
                        "scale",
                        "channel_nmse",
                        bound((frame, truth) -> new BoundResult.Value(truth.noiseVariance(), List.of(1.0, 1.0)))));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("faults")
    void aFaultFailsItsCheck(String check, String words, Provider provider) {
        Verdict verdict = run(Conformance.of(provider), check);

        assertThat(verdict.status()).isEqualTo(Verdict.Status.FAILED);
        assertThat(verdict.detail()).contains(words);
    }

    @Test
    void everyCheckHasAFaultAndSoundPluginsPassThemAll() {
        List<Check> checks = Stream.of(
                        joint(Fakes::sound),
                        coarse(new FixedGrid()),
                        channel(new PointScene()),
                        bound((frame, truth) -> new BoundResult.Value(0.1, List.of(1.0, 2.0))))
                .flatMap(provider -> Conformance.of(provider).checks().stream())
                .toList();

        assertThat(checks).allSatisfy(check -> assertThat(check.run()).isEqualTo(Verdict.PASSED));
        assertThat(checks.stream().map(Check::name))
                .hasSameElementsAs(
                        faults().map(fault -> (String) fault.get()[0]).toList());
    }

    @Test
    void aRefusalMustBeDeclared() {
        JointEstimator refusing = request -> {
            throw new InvalidInputException("too few users");
        };
        Provider declared = new Fakes.Joint(settings -> refusing) {
            @Override
            public Set<Feature> unsupported() {
                return Set.of(Feature.SINGLE_USER);
            }
        };

        assertThat(run(Conformance.of(joint(refusing)), "one-user").detail()).contains("Feature.SINGLE_USER");
        assertThat(run(Conformance.of(declared), "one-user").status()).isEqualTo(Verdict.Status.SKIPPED);
        assertThat(run(Conformance.of(declared), "no-data").status()).isEqualTo(Verdict.Status.FAILED);
    }

    @Test
    void requiredSettingsCanBeGiven() {
        Conformance needy = Conformance.of(reading(
                settings -> {
                    if (settings.get(TAPS) == 1) {
                        throw new InvalidInputException("set taps");
                    }
                },
                TAPS));

        assertThat(run(needy, "parameters").detail()).contains("set taps", "--set");
        assertThat(run(needy, "shapes").status()).isEqualTo(Verdict.Status.SKIPPED);
        assertThat(needy.withSettings(Map.of("taps", 2)).checks())
                .allSatisfy(check -> assertThat(check.run()).isEqualTo(Verdict.PASSED));
    }

    @Test
    void aHangFailsAtTheTimeLimit() {
        Provider hanging = joint(request -> {
            try {
                new CountDownLatch(1).await();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            return sound(request);
        });

        assertThat(run(Conformance.of(hanging).withTimeLimit(Duration.ofMillis(50)), "shapes")
                        .detail())
                .contains("did not end within 0.05 s");
    }

    @Test
    void theBaseClassFailsAFaultyPlugin() {
        SoundPluginTest contract = new SoundPluginTest();
        contract.provider = failingOn(frame -> true);
        DynamicTest finite = contract.conforms()
                .filter(test -> test.getDisplayName().equals("finite"))
                .findFirst()
                .orElseThrow();

        assertThatThrownBy(finite.getExecutable()::execute)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("NaN");
    }

    private static Verdict run(Conformance conformance, String name) {
        return conformance.checks().stream()
                .filter(check -> check.name().equals(name))
                .findFirst()
                .orElseThrow()
                .run();
    }

    private static CoarseEstimate beam(double u, double rangeM, int user) {
        return new CoarseEstimate(List.of(new CoarseEstimate.Beam(new Direction(u, 0), List.of(rangeM), Set.of(user))));
    }

    private static Scene changed(ChannelRequest request, UnaryOperator<ComplexCube> change) {
        Scene scene = new PointScene().draw(request);
        return new Scene(change.apply(scene.channel()), scene.userPositions(), scene.region())
                .withPointPaths(
                        scene.scatterers().orElseThrow(), scene.pointPaths().orElseThrow());
    }
}

package org.isacbench.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isacbench.api.Capability.ANY_GEOMETRY;
import static org.isacbench.api.Capability.NO_CARRIER;
import static org.isacbench.api.Capability.NO_PRIORS;
import static org.isacbench.api.Capability.QAM256;
import static org.isacbench.api.Capability.UNKNOWN_GEOMETRY;
import static org.isacbench.api.Capability.VARYING_CHANNEL;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelCode;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.DecodedBlock;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.Modulation;
import org.isacbench.api.Provider;
import org.isacbench.api.RealCube;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.api.SideInformation;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.Waveform;
import org.isacbench.api.WaveformProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Capabilities, waveforms, and scenes that vary or have no positions. */
class FaultyClaimsTest {
    private record Layouts(String id, String description, Supplier<Waveform> factory) implements WaveformProvider {
        @Override
        public Waveform create(Settings settings) {
            return factory.get();
        }
    }

    private record AnyArray(String id, String description, ChannelModel model) implements ChannelModelProvider {
        @Override
        public ChannelModel create(Settings settings) {
            return model;
        }

        @Override
        public Set<Capability> capabilities(Settings settings) {
            return Set.of(ANY_GEOMETRY);
        }
    }

    /** Sends the block as it is. */
    private record Uncoded(int bits, int decodingSign, int posteriorSign, boolean crcOk) implements ChannelCode {
        @Override
        public int blockBits(int user) {
            return bits;
        }

        @Override
        public byte[] encode(int user, byte[] block) {
            return block;
        }

        @Override
        public DecodedBlock decode(int user, double[] llrs) {
            byte[] block = new byte[bits];
            IntStream.range(0, bits).forEach(i -> block[i] = (byte) (decodingSign * llrs[i] < 0 ? 1 : 0));
            return new DecodedBlock(block, crcOk);
        }

        @Override
        public double[] posteriorLlrs(int user, double[] llrs, int iterations) {
            return Arrays.stream(llrs).map(llr -> posteriorSign * llr).toArray();
        }
    }

    private static final String TEXT = "{\"id\": \"fake\"}";
    private static final ChannelCode SOUND_CODE = new Uncoded(16, 1, 1, true);

    static Stream<Provider> sound() {
        return Stream.of(
                claiming(FaultyClaimsTest::oracle, Capability.values()),
                new AnyArray("fake", "A fake", new PointScene()),
                new AnyArray("fake", "A fake", new DemandingScene(EnumSet.allOf(Capability.class), false)),
                coded(SOUND_CODE, TEXT));
    }

    @ParameterizedTest
    @MethodSource("sound")
    void aSoundPluginFailsNothing(Provider provider) {
        for (Check check : Conformance.of(provider).checks()) {
            Verdict verdict = check.run();
            assertThat(verdict.status()).as(check.name() + verdict).isNotEqualTo(Verdict.Status.FAILED);
        }
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("no-priors", "drop the claim", reading(Frame::priors, NO_PRIORS)),
                arguments("no-carrier", "drop the claim", reading(Frame::radio, NO_CARRIER)),
                arguments("any-geometry", "drop the claim", reading(Frame::radio, ANY_GEOMETRY)),
                arguments("unknown-geometry", "drop the claim", reading(Frame::radio, UNKNOWN_GEOMETRY)),
                arguments(
                        "256qam",
                        "drop the claim",
                        reading(frame -> Objects.checkIndex(frame.modulation().bits(), 7), QAM256)),
                arguments(
                        "all-claims",
                        "drop the claim",
                        reading(frame -> frame.hasPriors() ? frame : frame.radio(), NO_PRIORS, NO_CARRIER)),
                arguments("varying-channel", "one channel for all", claiming(Fakes::sound, VARYING_CHANNEL)),
                arguments(
                        "varying-channel",
                        "channel_by_symbol has size 1",
                        claiming(
                                request -> Estimate.varying(
                                                List.of(oracle(request).channel()),
                                                oracle(request).data())
                                        .build(),
                                VARYING_CHANNEL)),
                arguments(
                        "no-priors",
                        "little better than all zeros",
                        claiming(
                                request -> request.frame().hasPriors() ? oracle(request) : Fakes.flat(request, 0),
                                NO_PRIORS)),
                arguments(
                        "any-geometry",
                        "stays the same",
                        new AnyArray(
                                "fake",
                                "A fake",
                                request -> new PointScene()
                                        .draw(request.withArray(
                                                AntennaArray.of(request.radio().panel()))))),
                arguments(
                        "shapes",
                        "channel_by_symbol has size 2",
                        Fakes.channel(request -> moving(request.withSymbols(2, request.symbolDurationS())))),
                arguments(
                        "finite",
                        "faster than its max_doppler_hz",
                        Fakes.channel(request -> Scene.varying(
                                moving(request).channelBySymbol().orElseThrow(),
                                moving(request).maxDopplerHz() / (2 * Math.PI) / 2))),
                arguments("shapes", "axis of users", waveform(() -> request -> layout(2, 1, 1))),
                arguments(
                        "fixed-shape",
                        "no length be random",
                        waveform(() -> request -> layout(request.random().nextInt(2, 99), 3, 1))),
                arguments("same-seed", "pilots differs", waveform(() -> request -> layout(2, 3, Math.random()))),
                arguments("threads", "threads call", waveform(FaultyClaimsTest::sharingABuffer)),
                arguments("code", "hold 16", coded(new Uncoded(15, 1, 1, true), TEXT)),
                arguments("code", "decodes to another", coded(new Uncoded(16, -1, 1, true), TEXT)),
                arguments("code", "posteriorLlrs", coded(new Uncoded(16, 1, -1, true), TEXT)),
                arguments("code", "checksum", coded(new Uncoded(16, 1, 1, false), TEXT)),
                arguments("code", "JSON object", coded(SOUND_CODE, "{\"id\": \"other\"}")));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("faults")
    void catches(String name, String message, Provider provider) {
        Verdict verdict = Conformance.of(provider).checks().stream()
                .filter(check -> check.name().equals(name))
                .findFirst()
                .orElseThrow()
                .run();

        assertThat(verdict.status()).isEqualTo(Verdict.Status.FAILED);
        assertThat(verdict.detail()).contains(message);
    }

    private static Estimate oracle(EstimationRequest request) {
        request.checkCancelled();
        ComplexCube data = ComplexCube.zeros(request.frame().dataShape());
        return request.sideInformation()
                .channelBySymbol()
                .map(channels -> Estimate.varying(channels, data))
                .orElse(Estimate.builder(request.sideInformation().channel(), data))
                .build();
    }

    private static Provider reading(Function<Frame, ?> reader, Capability... claims) {
        return claiming(request -> reader.andThen(unused -> oracle(request)).apply(request.frame()), claims);
    }

    private static Provider claiming(JointEstimator estimator, Capability... claims) {
        return new Fakes.Joint(settings -> estimator) {
            @Override
            public Set<Capability> capabilities(Settings settings) {
                return Set.of(claims);
            }

            @Override
            public Set<SideInformation.Kind> sideInformation() {
                return Set.of(SideInformation.Kind.CHANNEL);
            }
        };
    }

    private static Scene moving(ChannelRequest request) {
        return new DemandingScene(Set.of(VARYING_CHANNEL), false).draw(request);
    }

    private static Provider waveform(Supplier<Waveform> factory) {
        return new Layouts("fake", "A fake", factory);
    }

    private static Provider coded(ChannelCode code, String text) {
        return waveform(
                () -> request -> layout(2, request.users().orElseThrow(), 1).withCode(code, text));
    }

    private static Waveform sharingABuffer() {
        double[] buffer = new double[1];
        return request -> {
            buffer[0] = request.random().nextDouble();
            LockSupport.parkNanos(50_000_000);
            return layout(2, 3, buffer[0]);
        };
    }

    private static SlotLayout layout(int symbols, int users, double pilot) {
        Shape shape = new Shape(symbols, 4, users);
        return SlotLayout.of(
                Fakes.filled(shape, pilot),
                RealCube.of(shape, Fakes.filled(shape, 1).realParts()),
                Modulation.QPSK);
    }
}

package org.isacbench.harness.cli;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelCode;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.DecodedBlock;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Modulation;
import org.isacbench.api.Parameter;
import org.isacbench.api.RealCube;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.api.SideInformation;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.Waveform;
import org.isacbench.api.WaveformProvider;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginJar;
import org.isacbench.harness.store.Json;
import org.isacbench.simulation.PluginKind;

/** A coded waveform, a channel of which little is known, and an estimator that takes both. */
final class FakeSlots {
    private static final Parameter<Integer> BAND = Parameter.integer("band", 8, 1, 64, "Subcarriers");
    private static final Parameter<Integer> SENDERS = Parameter.integer("senders", 2, 1, 8, "Users");
    private static final Parameter<Boolean> HOPS = Parameter.flag("hops", false, "Draw the pilots at random");
    private static final Parameter<Boolean> MOVES = Parameter.flag("moves", false, "Double in each symbol");

    private FakeSlots() {}

    static List<Plugin<?>> in(PluginJar jar) {
        return List.of(
                new Plugin<>(PluginKind.WAVEFORM, new Turns("turns", "A fake", List.of(BAND, SENDERS, HOPS)), jar),
                new Plugin<>(PluginKind.CHANNEL_MODEL, new Ones("ones", "A fake", List.of(MOVES)), jar),
                new Plugin<>(PluginKind.JOINT_ESTIMATOR, new Reader("reader", "A fake", Set.of()), jar),
                new Plugin<>(
                        PluginKind.JOINT_ESTIMATOR,
                        new Reader("genie", "A fake", Set.of(SideInformation.Kind.USER_POSITIONS)),
                        jar));
    }

    /** After a symbol of pilots, each user has one symbol of QPSK data, which are its block as it is. */
    private record Turns(String id, String description, List<Parameter<?>> parameters) implements WaveformProvider {
        @Override
        public Waveform create(Settings settings) {
            int band = settings.get(BAND);
            int users = settings.get(SENDERS);
            if (band < users) {
                throw new InvalidInputException("band must be at least " + users);
            }
            Shape shape = new Shape(1 + users, band, users);
            return request -> {
                ComplexCube.Builder pilots = ComplexCube.builder(shape);
                double[] power = new double[shape.size()];
                for (int k = 0; k < users; k++) {
                    pilots.set(0, k, k, 1, settings.get(HOPS) ? request.random().nextDouble() : 0);
                    for (int n = 0; n < band; n++) {
                        power[shape.index(1 + k, n, k)] = 1;
                    }
                }
                Map<String, Object> text = new TreeMap<>(settings.asMap());
                text.put("id", id);
                return SlotLayout.of(pilots.build(), RealCube.of(shape, power), Modulation.QPSK)
                        .withCode(new Verbatim(2 * band), Json.text(text));
            };
        }
    }

    private record Verbatim(int bits) implements ChannelCode {
        @Override
        public int blockBits(int user) {
            return bits;
        }

        @Override
        public byte[] encode(int user, byte[] block) {
            return block.clone();
        }

        @Override
        public DecodedBlock decode(int user, double[] llrs) {
            byte[] block = new byte[bits];
            IntStream.range(0, bits).forEach(i -> block[i] = (byte) (llrs[i] < 0 ? 1 : 0));
            return new DecodedBlock(block, true);
        }

        @Override
        public double[] posteriorLlrs(int user, double[] llrs, int iterations) {
            return llrs.clone();
        }
    }

    /** It is 1 everywhere, or t + 1 in symbol t, and has no positions. */
    private record Ones(String id, String description, List<Parameter<?>> parameters) implements ChannelModelProvider {
        @Override
        public Set<Capability> capabilities(Settings settings) {
            return Set.of(Capability.ANY_GEOMETRY);
        }

        @Override
        public ChannelModel create(Settings settings) {
            return request -> {
                Shape shape = new Shape(
                        request.users(),
                        request.radio().subcarriers(),
                        request.array().antennas());
                return settings.get(MOVES)
                        ? Scene.varying(ramp(shape, request.symbols()), 100)
                        : Scene.of(ramp(shape, 1).get(0));
            };
        }
    }

    private static List<ComplexCube> ramp(Shape shape, int symbols) {
        double[] ones = new double[shape.size()];
        Arrays.fill(ones, 1);
        ComplexCube first = ComplexCube.of(shape, ones, new double[ones.length]);
        return IntStream.range(0, symbols).mapToObj(t -> first.scaled(t + 1)).toList();
    }

    /** Takes the channel for 1, and reads the data off the first antenna. */
    private record Reader(String id, String description, Set<SideInformation.Kind> sideInformation)
            implements JointEstimatorProvider {
        @Override
        public Set<Capability> capabilities(Settings settings) {
            return EnumSet.complementOf(EnumSet.of(Capability.VARYING_CHANNEL));
        }

        @Override
        public JointEstimator create(Settings settings) {
            return request -> {
                Frame frame = request.frame();
                ComplexCube.Builder data = ComplexCube.builder(frame.dataShape());
                for (int k = 0; k < frame.users(); k++) {
                    for (int n = 0; n < frame.subcarriers(); n++) {
                        data.set(
                                1 + k,
                                n,
                                k,
                                frame.received().re(1 + k, n, 0),
                                frame.received().im(1 + k, n, 0));
                    }
                }
                return Estimate.builder(ramp(frame.channelShape(), 1).get(0), data.build())
                        .build();
            };
        }
    }
}

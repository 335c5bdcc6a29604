package org.isacbench.testkit;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isacbench.api.ChannelCode;
import org.isacbench.api.DecodedBlock;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.WaveformProvider;

/** Checks what only a waveform has: a layout of fixed shape, and perhaps a code. */
record WaveformChecks(PluginUnderTest subject, Probes probes) {
    private static final int TRIALS = 8;
    private static final double SURE_LLR = 8;
    private static final int ITERATIONS = 2;

    void fixedShape() {
        Shape first = layout(0).pilots().shape();
        for (int trial = 1; trial < TRIALS; trial++) {
            Shape shape = layout(trial).pilots().shape();
            EarlyVerdict.require(
                    shape.equals(first),
                    "it lays out " + first + " in one trial and " + shape + " in another; let no length be random");
        }
    }

    void code() {
        SlotLayout layout = layout(0);
        ChannelCode code = layout.code().orElseThrow(() -> EarlyVerdict.skip("it has no code"));
        String text = layout.waveform().orElseThrow().strip();
        EarlyVerdict.require(
                text.matches("(?s)\\{.*\"id\"\\s*:\\s*\""
                        + Pattern.quote(subject.provider().id()) + "\".*}"),
                "the text given to withCode must be a JSON object with this waveform's id, not " + text);
        RandomGenerator random = probes.ordinary(0).random();
        for (int user = 0; user < layout.pilots().shape().columns(); user++) {
            byte[] block = randomBlock(code, user, random);
            byte[] coded = code.encode(user, block.clone());
            int room = dataElements(layout, user) * layout.modulation().bits();
            EarlyVerdict.require(
                    coded.length == room,
                    "user " + user + " (from 0) has " + coded.length + " coded bits, but its data elements hold "
                            + room);
            EarlyVerdict.require(
                    IntStream.range(0, room).allMatch(i -> coded[i] == 0 || coded[i] == 1),
                    "a coded bit is neither 0 nor 1");
            roundTrip(code, user, block, llrs(coded));
        }
    }

    private static void roundTrip(ChannelCode code, int user, byte[] block, double[] llrs) {
        DecodedBlock decoded = code.decode(user, llrs.clone());
        EarlyVerdict.require(
                Arrays.equals(decoded.bits(), block),
                "a block without noise decodes to another; a ratio is ln P(bit = 0) / P(bit = 1)");
        EarlyVerdict.require(decoded.crcOk(), "a block without noise fails its checksum");
        double[] posterior = code.posteriorLlrs(user, llrs.clone(), ITERATIONS);
        EarlyVerdict.require(
                posterior.length == llrs.length
                        && IntStream.range(0, llrs.length).allMatch(i -> posterior[i] * llrs[i] > 0),
                "posteriorLlrs must give a ratio for each coded bit, which without noise has the sign of the given one");
    }

    /** Reads a layout, with a block sent through its code, so that the checks that repeat a call cover the code too. */
    static PluginOutput output(SlotLayout layout, Probe probe) {
        PluginOutput answer = new PluginOutput();
        answer.expectSize(
                "the axis of users",
                layout.pilots().shape().columns(),
                probe.frame().users());
        answer.add("pilots", Arrays.stream(OutputReader.parts(layout.pilots())));
        answer.add("data_power", Arrays.stream(layout.dataPower().toArray()));
        layout.code().ifPresent(code -> {
            double[] llrs = llrs(code.encode(0, randomBlock(code, 0, probe.random())));
            answer.add("the coded block", Arrays.stream(llrs));
            answer.add(
                    "the decoded block", Arrays.stream(llrs(code.decode(0, llrs).bits())));
        });
        return answer;
    }

    private static byte[] randomBlock(ChannelCode code, int user, RandomGenerator random) {
        byte[] block = new byte[code.blockBits(user)];
        for (int i = 0; i < block.length; i++) {
            block[i] = (byte) random.nextInt(2);
        }
        return block;
    }

    private static double[] llrs(byte[] bits) {
        return IntStream.range(0, bits.length)
                .mapToDouble(i -> bits[i] == 0 ? SURE_LLR : -SURE_LLR)
                .toArray();
    }

    private static int dataElements(SlotLayout layout, int user) {
        double[] power = layout.dataPower().toArray();
        int users = layout.dataPower().shape().columns();
        return (int) IntStream.range(0, power.length)
                .filter(i -> i % users == user && power[i] > 0)
                .count();
    }

    private SlotLayout layout(int trial) {
        subject.open().close();
        return ((WaveformProvider) subject.provider())
                .create(subject.settings())
                .layout(probes.ordinary(trial).slotRequest());
    }
}

package org.isacbench.receivers.paths;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.isacbench.api.Capability;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Radio;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.signal.Aperture;
import org.isacbench.receivers.signal.Band;
import org.isacbench.receivers.signal.SignalBlock;

/**
 * The used part of a frame, in blocks, and divided by {@link #scale} so that no estimator depends on the received
 * level: a user's channel and the noise together have a power near 1. It serves one thread.
 */
public final class Observation {
    /** Keeps precisions finite on noiseless frames; 100 dB below the received power. */
    public static final double LEAST_NOISE = 1e-10;

    /** What a plugin that works on an observation can claim. It needs a panel, and as a rule priors. */
    public static final Set<Capability> CAPABILITIES = Set.of(Capability.NO_CARRIER, Capability.QAM256);

    private final Frame frame;
    private final Aperture aperture;
    private final Band fullBand;
    private final double scale;
    private final List<SignalBlock> blocks;
    private final double[] symbolRates;
    private final double energy;
    private final int snapshots;
    private final double symbolEnergy;
    private final Beams beams;
    private final Scratch store;
    private final double delayCellM;

    private Observation(
            Frame frame,
            Band fullBand,
            double delayCellM,
            double[] symbolRates,
            double scale,
            List<SignalBlock> blocks,
            Scratch store) {
        this.store = store;
        this.delayCellM = delayCellM;
        this.frame = frame;
        this.aperture = new Aperture(frame.array().panel().orElseThrow());
        this.fullBand = fullBand;
        this.symbolRates = symbolRates;
        this.scale = scale;
        this.blocks = blocks;
        this.energy = energyOf(blocks);
        snapshots = blocks.stream()
                .mapToInt(block -> block.slots() * block.repeats())
                .sum();
        symbolEnergy = symbolEnergyOf(blocks);
        beams = new Beams(aperture);
    }

    /** Returns the observation for a model whose channel is the same in every symbol. */
    public static Observation of(Frame frame) {
        return of(frame, new double[0]);
    }

    /** Returns the observation for paths with Doppler shifts, whose gains are those in the middle of the frame. */
    public static Observation overTime(Frame frame) {
        if (!frame.requires().contains(Capability.VARYING_CHANNEL)) {
            return of(frame);
        }
        double rate = 2 * Math.PI * frame.layout().symbolDurationS().orElseThrow();
        return of(
                frame,
                IntStream.range(0, frame.symbols())
                        .mapToDouble(t -> rate * (t - (frame.symbols() - 1) / 2.0))
                        .toArray());
    }

    private static Observation of(Frame frame, double[] symbolRates) {
        BlockLayout layout = new BlockLayout(frame, symbolRates);
        List<SignalBlock> blocks = layout.blocks();
        double scale = Math.sqrt(energyOf(blocks) / (frame.antennas() * symbolEnergyOf(blocks)));
        if (scale > 0) {
            blocks.forEach(block -> block.received().forEach(received -> received.scale(1 / scale)));
        }
        int[] all = IntStream.range(0, frame.subcarriers()).toArray();
        Band band = new Band(all, layout.centre(), frame.subcarrierSpacingHz());
        Band inUse = band.select(blocks.stream()
                .flatMapToInt(block -> IntStream.range(0, block.slots()).map(block.band()::subcarrier))
                .sorted()
                .toArray());
        return new Observation(
                frame,
                band,
                Radio.SPEED_OF_LIGHT / (inUse.extent() * frame.subcarrierSpacingHz()),
                symbolRates,
                scale,
                blocks,
                new Scratch());
    }

    /** Returns the part that carries pilots. Data sent on top of a pilot count as noise in it. */
    public Observation pilotsOnly() {
        return with(blocks.stream()
                .filter(SignalBlock::hasPilots)
                .map(SignalBlock::withoutData)
                .toList());
    }

    /** Refuses a frame without any pilot: its data fix neither a user's phase nor which user is which. */
    public void requirePilots() {
        if (blocks.stream().noneMatch(SignalBlock::hasPilots)) {
            throw new InvalidInputException("pilots is all 0, but this estimator needs pilots; give each user some");
        }
    }

    /** Returns the part in which any of these users sends. */
    public Observation involving(Collection<Integer> users) {
        return with(blocks.stream()
                .filter(block -> Arrays.stream(block.users()).anyMatch(users::contains))
                .toList());
    }

    /** Returns an observation of other blocks in the same units. */
    public Observation with(List<SignalBlock> others) {
        return new Observation(frame, fullBand, delayCellM, symbolRates, scale, others, store);
    }

    /** Returns the sets of users that share resource elements, directly or through others. */
    public List<Set<Integer>> userGroups() {
        int[] group = IntStream.range(0, users()).toArray();
        for (SignalBlock block : blocks) {
            for (int user : block.users()) {
                int from = group[user];
                int to = group[block.users()[0]];
                Arrays.setAll(group, k -> group[k] == from ? to : group[k]);
            }
        }
        Map<Integer, Set<Integer>> members = new LinkedHashMap<>();
        for (int user = 0; user < group.length; user++) {
            members.computeIfAbsent(group[user], unused -> new TreeSet<>()).add(user);
        }
        return List.copyOf(members.values());
    }

    public Frame frame() {
        return frame;
    }

    public int users() {
        return frame.users();
    }

    public Aperture aperture() {
        return aperture;
    }

    Beams beams() {
        return beams;
    }

    /** Opens a lender of storage that all work on this observation shares. */
    public Scratch scratch() {
        return store.open();
    }

    /** Returns all the frame's subcarriers, used or not. */
    public Band fullBand() {
        return fullBand;
    }

    /** Tells whether this observation follows a channel that varies. */
    public boolean varies() {
        return symbolRates.length > 0;
    }

    /** Returns all the frame's subcarriers in one symbol. */
    public Band fullBandIn(int symbol) {
        int[] symbols = new int[fullBand.size()];
        Arrays.fill(symbols, symbol);
        return varies() ? fullBand.inSymbols(symbols, symbolRates) : fullBand;
    }

    /** Returns the Doppler shift that the time from the first slot to the last resolves; infinite if that is 0. */
    public double dopplerCellHz() {
        DoubleSummaryStatistics rates = blocks.stream()
                .flatMapToDouble(block -> Arrays.stream(block.band().dopplerRates()))
                .summaryStatistics();
        return 2 * Math.PI / Math.max(0, rates.getMax() - rates.getMin());
    }

    /** Returns the subcarriers on which a user sends. */
    public Band bandOf(int user) {
        BitSet used = new BitSet();
        for (SignalBlock block : blocks) {
            if (block.streamOf(user) >= 0) {
                for (int slot = 0; slot < block.slots(); slot++) {
                    used.set(block.band().subcarrier(slot));
                }
            }
        }
        return fullBand.select(used.stream().toArray());
    }

    /** Returns the delay that the band in use resolves. */
    public double delayCellM() {
        return delayCellM;
    }

    /** Returns the factor from this observation's amplitudes to the frame's; 0 if nothing was received. */
    public double scale() {
        return scale;
    }

    public List<SignalBlock> blocks() {
        return blocks;
    }

    public boolean hasData() {
        return blocks.stream().anyMatch(SignalBlock::hasData);
    }

    /** Returns ‖y‖². */
    public double energy() {
        return energy;
    }

    /** Returns the number of resource elements in use. */
    public int snapshots() {
        return snapshots;
    }

    /** Returns the number of complex samples in use. */
    public double samples() {
        return (double) snapshots() * aperture.antennas();
    }

    /** Returns the mean power of a user's channel, given the noise's; never below what this many samples can show. */
    public double channelPower(double noiseVariance) {
        double signal = Math.max(energy - noiseVariance * samples(), noiseVariance * Math.sqrt(samples()));
        return signal / (aperture.antennas() * symbolEnergy);
    }

    private static double energyOf(List<SignalBlock> blocks) {
        return blocks.stream()
                .flatMap(block -> block.received().stream())
                .mapToDouble(ComplexMatrix::energy)
                .sum();
    }

    private static double symbolEnergyOf(List<SignalBlock> blocks) {
        double sum = 0;
        for (SignalBlock block : blocks) {
            sum += block.pilots().stream().mapToDouble(ComplexMatrix::energy).sum();
            for (double[] std : block.dataStd()) {
                sum += block.repeats() * RealCholesky.dot(std, std);
            }
        }
        return sum;
    }
}

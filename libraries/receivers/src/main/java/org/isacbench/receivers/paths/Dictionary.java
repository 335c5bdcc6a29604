package org.isacbench.receivers.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.Indices;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.signal.Band;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.jspecify.annotations.Nullable;

/**
 * The sensing matrix of a list of rays, as operators. A column is a steering vector times delay phasors times symbols,
 * so the received signal matters only through its projection on the distinct directions, the beams.
 *
 * <p>It stands for the basis of Eq. (9), the channel of Eq. (10), and the signal model of Eq. (15a) and Eq. (15b).
 */
public final class Dictionary {
    /** The channel is computed on this many subcarriers at a time, which stay in the cache. */
    private static final int CHANNEL_ROWS = 128;

    private final Observation observation;
    private final List<DictionaryRay> rays;
    private final int[] beamOf;
    private final int[][] raysOfUser;
    private final int[][][] groupsOfUser;
    private final List<Beams.Beam> beams;
    private final ComplexMatrix steering;
    private @Nullable ComplexMatrix beamGram;
    private final List<Part> parts = new ArrayList<>();

    /** The dictionary on one block. */
    public final class Part {
        private final SignalBlock block;
        private final List<RayPhasors> phasors = new ArrayList<>();
        private final int[] ownBeams;
        private @Nullable List<ComplexMatrix> matrices;
        private @Nullable List<ComplexMatrix> beamSignals;
        private @Nullable List<ComplexMatrix> ownBeamSignals;

        private Part(SignalBlock block) {
            this.block = block;
            BitSet used = new BitSet();
            for (int user : block.users()) {
                phasors.add(new RayPhasors(block.band(), rays, raysOfUser[user]));
                for (int[] group : groupsOfUser[user]) {
                    used.set(beamOf[raysOfUser[user][group[0]]]);
                }
            }
            ownBeams = used.stream().toArray();
        }

        public SignalBlock block() {
            return block;
        }

        /** Returns, for each stream, a row for each ray of its user. */
        public List<ComplexMatrix> phasors() {
            if (matrices == null) {
                matrices = phasors.stream().map(RayPhasors::matrix).toList();
            }
            return matrices;
        }

        RayPhasors phasorsOf(int stream) {
            return phasors.get(stream);
        }

        /** Returns beams × slots, for each repeat; not to be changed. */
        public List<ComplexMatrix> beamSignals() {
            if (beamSignals == null) {
                beamSignals = outputs(beams);
            }
            return beamSignals;
        }

        /** Returns the beams of this block's users, in rising order. */
        int[] beams() {
            return ownBeams;
        }

        /** Returns the rows of {@link #beamSignals} that belong to {@link #beams()}. */
        List<ComplexMatrix> ownBeamSignals() {
            if (ownBeamSignals == null) {
                List<Beams.Beam> own = new ArrayList<>(ownBeams.length);
                for (int beam : ownBeams) {
                    own.add(beams.get(beam));
                }
                ownBeamSignals = outputs(own);
            }
            return ownBeamSignals;
        }

        private List<ComplexMatrix> outputs(List<Beams.Beam> some) {
            List<ComplexMatrix> outputs = new ArrayList<>();
            for (ComplexMatrix received : block.received()) {
                outputs.add(Beams.outputs(some, received));
            }
            return outputs;
        }
    }

    public Dictionary(Observation observation, List<DictionaryRay> rays) {
        this.observation = observation;
        this.rays = List.copyOf(rays);
        Map<Direction, Integer> places = new LinkedHashMap<>();
        beamOf = new int[rays.size()];
        int[] userOf = new int[rays.size()];
        for (int p = 0; p < beamOf.length; p++) {
            Direction direction = rays.get(p).direction();
            userOf[p] = rays.get(p).user();
            if (p > 0 && direction.equals(rays.get(p - 1).direction())) {
                beamOf[p] = beamOf[p - 1];
            } else {
                beamOf[p] = places.computeIfAbsent(direction, unused -> places.size());
            }
        }
        raysOfUser = Indices.byKey(userOf, observation.users());
        groupsOfUser = new int[raysOfUser.length][][];
        for (int user = 0; user < raysOfUser.length; user++) {
            groupsOfUser[user] = Indices.byUsedKey(Indices.select(beamOf, raysOfUser[user]), places.size());
        }
        beams = observation.beams().toward(List.copyOf(places.keySet()));
        steering = new ComplexMatrix(
                beams.size(),
                observation.aperture().antennas(),
                b -> beams.get(b).steering());
        for (SignalBlock block : observation.blocks()) {
            parts.add(new Part(block));
        }
    }

    private ComplexMatrix phasorsOf(int[] some, Band band) {
        return new ComplexMatrix(some.length, band.size(), i -> {
            DictionaryRay ray = rays.get(some[i]);
            return band.phasors(ray.delayM(), ray.dopplerHz());
        });
    }

    public Observation observation() {
        return observation;
    }

    public List<DictionaryRay> rays() {
        return rays;
    }

    public int size() {
        return rays.size();
    }

    public int beamOf(int ray) {
        return beamOf[ray];
    }

    /** Returns the indices of a user's rays; not a copy. */
    public int[] raysOf(int user) {
        return raysOfUser[user];
    }

    /** Returns the places in {@link #raysOf} a user, grouped by their beam. */
    int[][] groupsOf(int user) {
        return groupsOfUser[user];
    }

    /** Returns the beams' inner products. */
    ComplexMatrix beamGram() {
        if (beamGram == null) {
            beamGram = steering.dotRows(steering);
        }
        return beamGram;
    }

    /** Returns beams × antennas; not to be changed. */
    public ComplexMatrix steering() {
        return steering;
    }

    public List<Part> parts() {
        return parts;
    }

    /** Returns the channel of these gains. */
    public ChannelResponse respond(ComplexVector gains) {
        return new ChannelResponse(this, gains);
    }

    /** Returns the channel of these gains as antennas × slots, for each block and stream. */
    public List<List<ComplexMatrix>> onAntennas(ComplexVector gains) {
        List<ComplexMatrix> weighted = Arrays.stream(raysOfUser)
                .map(own -> weightedSteering(own, gains))
                .toList();
        return parts.stream()
                .map(part -> IntStream.range(0, part.block.streams())
                        .mapToObj(s -> ComplexMatrix.product(
                                weighted.get(part.block.users()[s]),
                                MatrixForm.TRANSPOSE,
                                part.phasorsOf(s).matrix(),
                                MatrixForm.PLAIN))
                        .toList())
                .toList();
    }

    /** Returns, for some rays, the steering vector times the gain. */
    public ComplexMatrix weightedSteering(int[] some, ComplexVector gains) {
        return new ComplexMatrix(
                some.length,
                steering.columns(),
                i -> new ComplexVector(steering.columns())
                        .addScaled(gains.get(some[i]), steering.row(beamOf[some[i]])));
    }

    /** Returns ⟨conj(x)·(y - Hx)⟩ summed over the repeats, laid out like the channels from {@link #onAntennas}. */
    public List<List<ComplexMatrix>> residuals(List<List<ComplexMatrix>> channels, List<SymbolPosterior> symbols) {
        return IntStream.range(0, parts.size())
                .mapToObj(b -> IntStream.range(0, channels.get(b).size())
                        .mapToObj(s ->
                                residual(symbols.get(b), s, parts.get(b).block.received(), channels.get(b)))
                        .toList())
                .toList();
    }

    /** Returns ⟨A⟩ᴴy. */
    public ComplexVector correlate(List<SymbolPosterior> symbols) {
        return correlate(symbols, IntStream.range(0, size()).toArray());
    }

    /** Returns the entries of ⟨A⟩ᴴy that belong to some rays. */
    public ComplexVector correlate(List<SymbolPosterior> symbols, int[] some) {
        boolean[] wanted = new boolean[size()];
        for (int p : some) {
            wanted[p] = true;
        }
        ComplexVector sum = new ComplexVector(size());
        try (Scratch scratch = observation.scratch()) {
            for (int b = 0; b < parts.size(); b++) {
                ComplexVector signal = scratch.vector(parts.get(b).block.slots());
                for (int s = 0; s < parts.get(b).block.streams(); s++) {
                    addCorrelations(parts.get(b), s, symbols.get(b), wanted, signal, sum);
                }
            }
        }
        return sum.select(some);
    }

    private void addCorrelations(
            Part part, int stream, SymbolPosterior symbols, boolean[] wanted, ComplexVector signal, ComplexVector sum) {
        int[] own = raysOfUser[part.block.users()[stream]];
        for (int[] group : groupsOfUser[part.block.users()[stream]]) {
            boolean demodulated = false;
            for (int i : group) {
                if (wanted[own[i]]) {
                    if (!demodulated) {
                        int row = Arrays.binarySearch(part.ownBeams, beamOf[own[i]]);
                        symbols.addDemodulated(stream, part.ownBeamSignals(), row, signal.clear());
                        demodulated = true;
                    }
                    part.phasorsOf(stream).addDot(i, signal, sum, own[i]);
                }
            }
        }
    }

    /** Returns ⟨conj(x_stream)·(y - Hx)⟩ summed over the repeats, in the basis of the signals and channels. */
    private static ComplexMatrix residual(
            SymbolPosterior symbols, int stream, List<ComplexMatrix> signals, List<ComplexMatrix> channels) {
        ComplexMatrix residual = symbols.demodulate(stream, signals);
        for (int other = 0; other < channels.size(); other++) {
            ComplexVector moment = symbols.moments().at(stream, other).copy().scale(-1);
            for (int row = 0; row < residual.rows(); row++) {
                residual.row(row).addProduct(moment, channels.get(other).row(row));
            }
        }
        return residual;
    }

    /** Returns the K×N×M channel of these gains on all subcarriers, in the frame's units. */
    public ComplexCube channel(ComplexVector gains) {
        return channel(
                gains, observation.fullBand(), user -> observation.fullBand().phasors(0));
    }

    /** Returns the same on one symbol's full band, with each user's channel times a factor on each subcarrier. */
    public ComplexCube channel(ComplexVector gains, Band band, IntFunction<ComplexVector> factors) {
        ComplexVector scaled = gains.copy().scale(observation.scale());
        ComplexCube.Builder channel = ComplexCube.builder(observation.frame().channelShape());
        for (int user = 0; user < raysOfUser.length; user++) {
            int[] own = Arrays.stream(raysOfUser[user])
                    .filter(p -> scaled.energy(p) > 0)
                    .toArray();
            ComplexMatrix delays = phasorsOf(own, band).timesColumns(factors.apply(user));
            ComplexMatrix weighted = weightedSteering(own, scaled);
            for (int first = 0; first < band.size(); first += CHANNEL_ROWS) {
                int[] rows = IntStream.range(first, Math.min(band.size(), first + CHANNEL_ROWS))
                        .toArray();
                try (Scratch scratch = observation.scratch()) {
                    ComplexMatrix response = scratch.product(
                            scratch.selectColumns(delays, rows), MatrixForm.TRANSPOSE, weighted, MatrixForm.PLAIN);
                    for (int i = 0; i < rows.length; i++) {
                        channel.setRow(user, rows[i], response.row(i).re, response.row(i).im);
                    }
                }
            }
        }
        return channel.build();
    }
}

package org.isacbench.numerics.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.jspecify.annotations.Nullable;

/**
 * The sensing matrix of a list of rays, as operators. A column is a steering vector times delay phasors times symbols,
 * so the received signal matters only through its projection on the distinct directions, the beams.
 *
 * <p>It stands for the basis of Eq. (9), the channel of Eq. (10), and the signal model of Eq. (15a) and Eq. (15b).
 */
public final class Dictionary {
    private final Observation observation;
    private final List<DictionaryRay> rays;
    private final int[] beamOf;
    private final int[][] raysOfUser;
    private final ComplexMatrix steering;
    private @Nullable ComplexMatrix beamGram;
    private final List<Part> parts;

    /** The dictionary on one block. */
    public final class Part {
        private final SignalBlock block;
        private final List<ComplexMatrix> phasors;
        private @Nullable List<ComplexMatrix> beamSignals;

        private Part(SignalBlock block) {
            this.block = block;
            phasors = Arrays.stream(block.users())
                    .mapToObj(user -> phasorsOf(raysOfUser[user], block.band()))
                    .toList();
        }

        public SignalBlock block() {
            return block;
        }

        /** Returns, for each stream, a row for each ray of its user. */
        public List<ComplexMatrix> phasors() {
            return phasors;
        }

        /** Returns beams × slots, for each repeat. */
        public List<ComplexMatrix> beamSignals() {
            if (beamSignals == null) {
                beamSignals =
                        block.received().stream().map(Dictionary.this::beamform).toList();
            }
            return beamSignals;
        }
    }

    /**
     * The channel that some gains give on one block.
     *
     * @param weights for each stream, beams × slots: the frequency response that arrives from each direction
     * @param projections for each stream, the output of each beam for its channel
     */
    public record Response(List<ComplexMatrix> weights, List<ComplexMatrix> projections, MatchedFilter matched) {
        /** Returns factor times this response plus another on the same part, reusing this one's storage. */
        public Response scaleAndAdd(double factor, Response other, Part part) {
            for (int s = 0; s < weights.size(); s++) {
                weights.get(s).scale(factor).addScaled(1, other.weights.get(s));
                projections.get(s).scale(factor).addScaled(1, other.projections.get(s));
            }
            return new Response(weights, projections, MatchedFilter.of(weights, projections, part.beamSignals()));
        }
    }

    public Dictionary(Observation observation, List<DictionaryRay> rays) {
        this.observation = observation;
        this.rays = List.copyOf(rays);
        Map<Direction, Integer> beams = new LinkedHashMap<>();
        beamOf = rays.stream()
                .mapToInt(ray -> beams.computeIfAbsent(ray.direction(), unused -> beams.size()))
                .toArray();
        raysOfUser = new int[observation.users()][];
        Arrays.setAll(
                raysOfUser,
                user -> IntStream.range(0, rays.size())
                        .filter(p -> rays.get(p).user() == user)
                        .toArray());
        steering = observation.aperture().steer(List.copyOf(beams.keySet()));

        parts = observation.blocks().stream().map(Part::new).toList();
    }

    private ComplexMatrix phasorsOf(int[] some, Band band) {
        return new ComplexMatrix(some.length, band.size(), i -> {
            DictionaryRay ray = rays.get(some[i]);
            return band.phasors(ray.lengthM(), ray.dopplerHz());
        });
    }

    private ComplexMatrix beamform(ComplexMatrix signal) {
        return ComplexMatrix.product(steering, MatrixForm.CONJUGATE, signal, MatrixForm.PLAIN);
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

    /** Returns beams × antennas. */
    public ComplexMatrix steering() {
        return steering;
    }

    public List<Part> parts() {
        return parts;
    }

    /** Tells whether the beams and their two derivatives are so few that they are a better basis than the antennas. */
    public boolean hasFewBeams() {
        return 3 * steering.rows() <= steering.columns();
    }

    /** Returns the channel of these gains on each block. */
    public List<Response> respond(ComplexVector gains) {
        List<Response> responses = new ArrayList<>();
        for (Part part : parts) {
            List<ComplexMatrix> weights = new ArrayList<>();
            for (int s = 0; s < part.block().streams(); s++) {
                weights.add(weights(part.block().users()[s], part.phasors().get(s), gains));
            }
            List<ComplexMatrix> projections =
                    weights.stream().map(this::project).toList();
            responses.add(
                    new Response(weights, projections, MatchedFilter.of(weights, projections, part.beamSignals())));
        }
        return responses;
    }

    private ComplexMatrix weights(int user, ComplexMatrix phasors, ComplexVector gains) {
        ComplexMatrix weights = new ComplexMatrix(steering.rows(), phasors.columns());
        for (int i = 0; i < phasors.rows(); i++) {
            int p = raysOfUser[user][i];
            if (gains.energy(p) > 0) {
                weights.row(beamOf[p]).addScaled(gains.get(p), phasors.row(i));
            }
        }
        return weights;
    }

    /** With many more beams than antennas, the way through the antennas is shorter. */
    private ComplexMatrix project(ComplexMatrix weights) {
        if (steering.rows() > 2 * steering.columns()) {
            return beamform(ComplexMatrix.product(steering, MatrixForm.TRANSPOSE, weights, MatrixForm.PLAIN));
        }
        if (beamGram == null) {
            beamGram = steering.dotRows(steering);
        }
        return beamGram.times(weights);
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
                                part.phasors.get(s),
                                MatrixForm.PLAIN))
                        .toList())
                .toList();
    }

    private ComplexMatrix weightedSteering(int[] some, ComplexVector gains) {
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
        return correlate(
                (b, stream) -> symbols.get(b).demodulate(stream, parts.get(b).beamSignals()));
    }

    /** Returns ⟨A⟩ᴴy - ⟨AᴴA⟩α, for the gains α that gave these responses. */
    public ComplexVector correlateResidual(List<SymbolPosterior> symbols, List<Response> responses) {
        return correlate((b, stream) -> residual(
                symbols.get(b),
                stream,
                parts.get(b).beamSignals(),
                responses.get(b).projections()));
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

    private ComplexVector correlate(BiFunction<Integer, Integer, ComplexMatrix> beamSignals) {
        ComplexVector sum = new ComplexVector(size());
        for (int b = 0; b < parts.size(); b++) {
            Part part = parts.get(b);
            for (int s = 0; s < part.block().streams(); s++) {
                ComplexMatrix signal = beamSignals.apply(b, s);
                int[] own = raysOfUser[part.block().users()[s]];
                for (int i = 0; i < own.length; i++) {
                    sum.add(own[i], part.phasors().get(s).row(i).dot(signal.row(beamOf[own[i]])));
                }
            }
        }
        return sum;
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
            ComplexMatrix response = ComplexMatrix.product(
                    delays, MatrixForm.TRANSPOSE, weightedSteering(own, scaled), MatrixForm.PLAIN);
            for (int n = 0; n < band.size(); n++) {
                channel.setRow(user, n, response.row(n).re, response.row(n).im);
            }
        }
        return channel.build();
    }
}

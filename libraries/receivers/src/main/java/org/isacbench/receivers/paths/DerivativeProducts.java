package org.isacbench.receivers.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.signal.Band;
import org.isacbench.receivers.signal.SymbolPosterior;

/**
 * Inner products of a dictionary's columns and their derivatives, averaged over the symbols. Each of its P rays has
 * columns at kind·P + ray: its response, and the derivatives by u, v, delay and, with five kinds, Doppler shift.
 */
public final class DerivativeProducts {
    /** The first kind whose derivative is in its delay factor; those before have their own spatial factors. */
    public static final int DELAY = 3;

    /** The factors that two columns' derivatives bring to their inner product, in the order of {@link #weightOf}. */
    private static final List<List<Function<Band, double[]>>> WEIGHTS = List.of(
            List.of(),
            List.of(Band::rates),
            List.of(Band::rates, Band::rates),
            List.of(Band::dopplerRates),
            List.of(Band::rates, Band::dopplerRates),
            List.of(Band::dopplerRates, Band::dopplerRates));

    private final Dictionary dictionary;
    private final int kinds;
    private final List<SymbolPosterior> symbols;
    private final int beams;
    private final ComplexMatrix factors;
    private final ComplexMatrix gram;

    /** Computes the Gram matrix, on loan from a scratch. */
    public DerivativeProducts(Dictionary dictionary, int kinds, List<SymbolPosterior> symbols, Scratch scratch) {
        this.dictionary = dictionary;
        this.kinds = kinds;
        this.symbols = symbols;
        beams = dictionary.steering().rows();
        factors = dictionary.observation().aperture().withDerivatives(dictionary.steering(), scratch);
        int rays = dictionary.size();
        List<ComplexMatrix> delays = GramMatrices.ofDelays(
                dictionary,
                IntStream.range(0, rays).toArray(),
                symbols,
                WEIGHTS.subList(0, 1 + weightOf(kinds - 1, kinds - 1)),
                scratch);
        ComplexMatrix spatial = scratch.product(factors, MatrixForm.CONJUGATE, factors, MatrixForm.TRANSPOSE);
        gram = scratch.matrix(kinds * rays, kinds * rays);
        for (int c = 0; c < gram.rows(); c++) {
            int left = c / rays;
            ComplexVector overlaps = spatial.row(firstFactor(left) + dictionary.beamOf(c % rays));
            for (int right = 0; right < kinds; right++) {
                fill(
                        gram.row(c),
                        left,
                        right,
                        overlaps,
                        delays.get(weightOf(left, right)).row(c % rays));
            }
        }
    }

    /** Sets a row's entries of one kind. A derivative by delay or shift brings j·rate, conjugated on the left. */
    private void fill(ComplexVector row, int left, int right, ComplexVector overlaps, ComplexVector delays) {
        int turn = (right >= DELAY ? 1 : 0) - (left >= DELAY ? 1 : 0);
        int straight = turn == 0 ? 1 : 0;
        int first = firstFactor(right);
        for (int q = 0, at = right * delays.length(); q < delays.length(); q++, at++) {
            int f = first + dictionary.beamOf(q);
            double re = overlaps.re[f] * delays.re[q] - overlaps.im[f] * delays.im[q];
            double im = overlaps.re[f] * delays.im[q] + overlaps.im[f] * delays.re[q];
            row.re[at] = straight * re - turn * im;
            row.im[at] = straight * im + turn * re;
        }
    }

    private int firstFactor(int kind) {
        return kind >= DELAY ? 0 : kind * beams;
    }

    private static int weightOf(int kind, int other) {
        int lower = Math.max(0, Math.min(kind, other) - DELAY + 1);
        int higher = Math.max(0, Math.max(kind, other) - DELAY + 1);
        return higher * (higher + 1) / 2 + lower;
    }

    /** Returns the columns' inner products with each other. */
    public ComplexMatrix gram() {
        return gram;
    }

    /** Returns each column's inner product with the residual that some gains leave. */
    public ComplexVector correlateResidual(ComplexVector gains) {
        ComplexVector sum = new ComplexVector(gram.rows());
        for (int p = 0; p < gains.length(); p++) {
            sum.addScaled(gains.get(p).conjugate().times(-1), gram.row(p));
        }
        sum = sum.conjugate();
        for (int b = 0; b < symbols.size(); b++) {
            try (Scratch scratch = dictionary.observation().scratch()) {
                Dictionary.Part part = dictionary.parts().get(b);
                List<ComplexMatrix> outputs = outputs(part, scratch);
                ComplexVector signal = scratch.vector(part.block().slots());
                for (int s = 0; s < part.block().streams(); s++) {
                    addCorrelations(part, s, symbols.get(b), outputs, signal, sum);
                }
            }
        }
        return sum;
    }

    /** Returns, for each repeat, the outputs of the part's beams, then of their derivatives by u, then by v. */
    private List<ComplexMatrix> outputs(Dictionary.Part part, Scratch scratch) {
        int[] own = part.beams();
        ComplexMatrix derivatives = new ComplexMatrix(
                2 * own.length,
                factors.columns(),
                i -> factors.row(firstFactor(1 + i / own.length) + own[i % own.length]));
        List<ComplexMatrix> outputs = new ArrayList<>();
        for (ComplexMatrix received : part.block().received()) {
            ComplexMatrix plain = part.ownBeamSignals().get(outputs.size());
            ComplexMatrix rest = scratch.product(derivatives, MatrixForm.CONJUGATE, received, MatrixForm.PLAIN);
            outputs.add(new ComplexMatrix(
                    DELAY * own.length,
                    plain.columns(),
                    f -> f < own.length ? plain.row(f) : rest.row(f - own.length)));
        }
        return outputs;
    }

    private void addCorrelations(
            Dictionary.Part part,
            int stream,
            SymbolPosterior belief,
            List<ComplexMatrix> outputs,
            ComplexVector signal,
            ComplexVector sum) {
        int[] own = dictionary.raysOf(part.block().users()[stream]);
        Band band = part.block().band();
        for (int[] group : dictionary.groupsOf(part.block().users()[stream])) {
            int beam = Arrays.binarySearch(part.beams(), dictionary.beamOf(own[group[0]]));
            for (int kind = 0; kind < kinds; kind++) {
                belief.addDemodulated(
                        stream, outputs, (kind < DELAY ? kind : 0) * part.beams().length + beam, signal.clear());
                if (kind >= DELAY) {
                    turnBack(signal, kind == DELAY ? band.rates() : band.dopplerRates());
                }
                for (int i : group) {
                    part.phasorsOf(stream).addDot(i, signal, sum, kind * dictionary.size() + own[i]);
                }
            }
        }
    }

    /** Multiplies a signal by conj(j·rates), which moves a derivative from the phasors to it. */
    private static void turnBack(ComplexVector signal, double[] rates) {
        for (int n = 0; n < rates.length; n++) {
            double re = signal.re[n];
            signal.re[n] = rates[n] * signal.im[n];
            signal.im[n] = -rates[n] * re;
        }
    }
}

package org.isacbench.numerics.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.signal.Band;
import org.isacbench.numerics.signal.Dictionary;
import org.isacbench.numerics.signal.GramMatrices;
import org.isacbench.numerics.signal.SignalBlock;
import org.isacbench.numerics.signal.SymbolPosterior;

/**
 * The derivatives of a model's channel. Each of its P paths has four complex columns, at kind·P + path: the path's
 * response, and that response's derivatives by u, v and length. A model with Doppler shifts has a fifth, by the shift. The chain rule leads from these to the unknowns.
 */
public final class ChannelDerivatives {
    private static final int LENGTH = 3;
    private static final int DOPPLER = 4;
    /** The factors that two columns' derivatives bring to their inner product, in the order of {@link #weightOf}. */
    private static final List<List<Function<Band, double[]>>> WEIGHTS = List.of(
            List.of(),
            List.of(Band::rates),
            List.of(Band::rates, Band::rates),
            List.of(Band::dopplerRates),
            List.of(Band::rates, Band::dopplerRates),
            List.of(Band::dopplerRates, Band::dopplerRates));

    private record Term(int column, int unknown, Complex weight) {}

    /** Gives the outputs, as factors × slots, of some spatial factors for one stream's signal. */
    private interface StreamOutputs {
        ComplexMatrix of(int block, int stream, int[] factors);
    }

    private final PathModel model;
    private final Dictionary dictionary;
    private final ComplexMatrix beams;
    private final int kinds;

    private final List<Term> terms = new ArrayList<>();

    public ChannelDerivatives(PathModel model, Dictionary dictionary) {
        this.model = model;
        this.dictionary = dictionary;
        beams = dictionary.observation().aperture().withDerivatives(dictionary.steering());

        int paths = model.links().size();
        kinds = 1 + (model.dopplers().unknowns() > 0 ? DOPPLER : LENGTH);
        for (int p = 0; p < paths; p++) {
            terms.add(new Term(p, model.gainIndex(p), Complex.ONE));
            terms.add(new Term(p, model.gainIndex(p) + 1, Complex.I));
            if (kinds > DOPPLER) {
                terms.add(new Term(
                        DOPPLER * paths + p,
                        model.dopplerIndex(p),
                        model.gains().get(p)));
            }
            Geometry.Slopes slopes = model.geometry().slopes(model.links().get(p));
            List<double[]> byKind = List.of(slopes.u(), slopes.v(), slopes.length());
            for (int kind = 1; kind <= LENGTH; kind++) {
                for (int i = 0; i < slopes.coordinates().length; i++) {
                    double slope = byKind.get(kind - 1)[i];
                    if (slope != 0) {
                        terms.add(new Term(
                                kind * paths + p,
                                slopes.coordinates()[i],
                                model.gains().get(p).times(slope)));
                    }
                }
            }
        }
    }

    public PathModel model() {
        return model;
    }

    public Dictionary dictionary() {
        return dictionary;
    }

    public int columns() {
        return kinds * dictionary.size();
    }

    /** Returns the index of a column's spatial factor among the beams and their two derivatives. */
    public int beamOf(int column) {
        int kind = column / dictionary.size();
        return (kind >= LENGTH ? 0 : kind) * dictionary.steering().rows()
                + dictionary.beamOf(column % dictionary.size());
    }

    /** Returns the indices of a user's columns, kind by kind. */
    public int[] columnsOf(int user) {
        int[] own = dictionary.raysOf(user);
        return IntStream.range(0, kinds * own.length)
                .map(i -> i / own.length * dictionary.size() + own[i % own.length])
                .toArray();
    }

    /** Returns the delay factors on one block of the columns of a stream's user, in the order of {@link #columnsOf}. */
    public ComplexMatrix delayFactors(int block, int stream) {
        Dictionary.Part part = dictionary.parts().get(block);
        ComplexMatrix phasors = part.phasors().get(stream);
        int paths = phasors.rows();
        Band band = part.block().band();
        return new ComplexMatrix(kinds * paths, phasors.columns(), i -> switch (i / paths) {
            case LENGTH -> phasors.row(i % paths).derivative(band.rates());
            case DOPPLER -> phasors.row(i % paths).derivative(band.dopplerRates());
            default -> phasors.row(i % paths);
        });
    }

    /** Returns the output of every spatial factor for a signal of antennas × slots. */
    public ComplexMatrix project(ComplexMatrix signal) {
        return ComplexMatrix.product(beams, MatrixForm.CONJUGATE, signal, MatrixForm.PLAIN);
    }

    /** Returns each column's inner product with residuals from {@link Dictionary#residuals}. */
    public ComplexVector correlate(List<List<ComplexMatrix>> residuals) {
        return correlate((block, stream, factors) -> ComplexMatrix.product(
                beams.selectRows(factors),
                MatrixForm.CONJUGATE,
                residuals.get(block).get(stream),
                MatrixForm.PLAIN));
    }

    /** Returns the same without forming the residuals, which is quicker while there are few beams. */
    public ComplexVector correlateResidual(List<SymbolPosterior> symbols) {
        return correlateResidual(symbols, gram(symbols, 1));
    }

    /** Returns the same from these symbols' {@link #gram}, whose first columns say what the model itself adds. */
    public ComplexVector correlateResidual(List<SymbolPosterior> symbols, ComplexMatrix gram) {
        List<List<ComplexMatrix>> outputs =
                dictionary.parts().stream().map(this::outputs).toList();
        ComplexVector sum = correlate((block, stream, factors) -> symbols.get(block)
                .demodulate(
                        stream,
                        outputs.get(block).stream()
                                .map(all -> all.selectRows(factors))
                                .toList()));
        ComplexVector weights = model.gains().conjugate().scale(-1);
        for (int c = 0; c < columns(); c++) {
            sum.add(c, weights.dot(gram.row(c)));
        }
        return sum;
    }

    /** Returns every spatial factor's output for each repeat of the received signal. */
    private List<ComplexMatrix> outputs(Dictionary.Part part) {
        int plain = dictionary.steering().rows();
        ComplexMatrix derivatives =
                beams.selectRows(IntStream.range(plain, beams.rows()).toArray());
        return IntStream.range(0, part.block().repeats())
                .mapToObj(t -> {
                    ComplexMatrix first = part.beamSignals().get(t);
                    ComplexMatrix rest = ComplexMatrix.product(
                            derivatives,
                            MatrixForm.CONJUGATE,
                            part.block().received().get(t),
                            MatrixForm.PLAIN);
                    return new ComplexMatrix(
                            beams.rows(), first.columns(), f -> f < plain ? first.row(f) : rest.row(f - plain));
                })
                .toList();
    }

    private ComplexVector correlate(StreamOutputs signal) {
        ComplexVector sum = new ComplexVector(columns());
        for (int b = 0; b < dictionary.parts().size(); b++) {
            SignalBlock block = dictionary.parts().get(b).block();
            for (int s = 0; s < block.streams(); s++) {
                int[] columns = columnsOf(block.users()[s]);
                int[] factors = Arrays.stream(columns)
                        .map(this::beamOf)
                        .distinct()
                        .sorted()
                        .toArray();
                ComplexMatrix outputs = signal.of(b, s, factors);
                ComplexMatrix delays = delayFactors(b, s);
                for (int i = 0; i < columns.length; i++) {
                    sum.add(
                            columns[i],
                            delays.row(i).dot(outputs.row(Arrays.binarySearch(factors, beamOf(columns[i])))));
                }
            }
        }
        return sum;
    }

    /** Returns the columns' inner products, each slot weighted by the symbols' second moments. */
    public ComplexMatrix gram(List<SymbolPosterior> symbols) {
        return gram(symbols, kinds);
    }

    /** Returns the part of that matrix whose columns are of the first kinds. */
    private ComplexMatrix gram(List<SymbolPosterior> symbols, int firstKinds) {
        int paths = dictionary.size();
        int[] all = IntStream.range(0, paths).toArray();
        List<ComplexMatrix> delays = GramMatrices.ofDelays(
                dictionary, all, symbols, WEIGHTS.subList(0, 1 + weightOf(kinds - 1, firstKinds - 1)));
        ComplexMatrix beamGram = beams.dotRows(beams);
        int[] spatial = IntStream.range(0, firstKinds * paths).map(this::beamOf).toArray();
        return new ComplexMatrix(columns(), spatial.length, c -> {
            int left = c / paths >= LENGTH ? 1 : 0;
            ComplexVector row = beamGram.row(beamOf(c)).select(spatial);
            for (int kind = 0; kind < firstKinds; kind++) {
                int right = kind >= LENGTH ? 1 : 0;
                // A derivative by length or shift brings a factor j·rate, conjugated on the left.
                Complex turn = left == right ? Complex.ONE : Complex.I.times(right - left);
                ComplexVector delay = delays.get(weightOf(c / paths, kind)).row(c % paths);
                for (int q = 0; q < paths; q++) {
                    row.set(
                            kind * paths + q,
                            row.get(kind * paths + q).times(delay.get(q)).times(turn));
                }
            }
            return row;
        });
    }

    private static int weightOf(int kind, int other) {
        int lower = Math.max(0, Math.min(kind, other) - LENGTH + 1);
        int higher = Math.max(0, Math.max(kind, other) - LENGTH + 1);
        return higher * (higher + 1) / 2 + lower;
    }

    /** Returns factor·Re(Jᴴ·values), where J is the derivative of the columns' weights by the unknowns. */
    public double[] chain(ComplexVector values, double factor) {
        double[] result = new double[model.unknowns()];
        for (Term term : terms) {
            result[term.unknown] += factor
                    * term.weight.conjugate().times(values.get(term.column)).re();
        }
        return result;
    }

    /** Adds factor·Re(Jᴴ·matrix·J) to a target, or factor·Re(Jᵀ·matrix·J) if the matrix is symmetric instead. */
    public void chain(ComplexMatrix matrix, boolean hermitian, double factor, double[][] target) {
        List<Term> sorted =
                terms.stream().sorted(Comparator.comparingInt(Term::unknown)).toList();
        int[] columns = sorted.stream().mapToInt(Term::column).toArray();
        int[] unknowns = sorted.stream().mapToInt(Term::unknown).toArray();
        ComplexVector weights =
                ComplexVector.of(sorted.stream().map(Term::weight).toList());
        ComplexVector half = new ComplexVector(columns());
        for (int i = 0; i < columns.length; i++) {
            half.addScaled(
                    (hermitian ? weights.get(i).conjugate() : weights.get(i)).times(factor), matrix.row(columns[i]));
            if (i + 1 == columns.length || unknowns[i + 1] != unknowns[i]) {
                double[] row = target[unknowns[i]];
                for (int j = 0; j < columns.length; j++) {
                    row[unknowns[j]] += half.re[columns[j]] * weights.re[j] - half.im[columns[j]] * weights.im[j];
                }
                half.scale(0);
            }
        }
    }
}

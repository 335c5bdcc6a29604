package org.isacbench.receivers.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.paths.DerivativeProducts;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.signal.Band;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of a model's channel. Each of its P paths has four complex columns, at kind·P + path: the path's
 * response, and that response's derivatives by u, v and delay. A model with Doppler shifts has a fifth, by the shift. The chain rule leads from these to the unknowns.
 */
public final class ChannelDerivatives {
    /** The first kind of column whose derivative is in its delay factor; those before have their own spatial factors. */
    public static final int DELAY = DerivativeProducts.DELAY;

    private static final int DOPPLER = 4;

    private record Term(int column, int unknown, Complex weight) {}

    private final PathModel model;
    private final Dictionary dictionary;
    private @Nullable ComplexMatrix beams;
    private final int kinds;

    private final List<Term> terms = new ArrayList<>();
    private final Map<Integer, Jacobian> byUser = new HashMap<>();

    public ChannelDerivatives(PathModel model, Dictionary dictionary) {
        this.model = model;
        this.dictionary = dictionary;

        int paths = model.links().size();
        kinds = 1 + (model.dopplers().unknowns() > 0 ? DOPPLER : DELAY);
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
            List<double[]> byKind = List.of(slopes.u(), slopes.v(), slopes.delay());
            for (int kind = 1; kind <= DELAY; kind++) {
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
    private int beamOf(int column) {
        int kind = column / dictionary.size();
        return (kind >= DELAY ? 0 : kind) * dictionary.steering().rows()
                + dictionary.beamOf(column % dictionary.size());
    }

    public int kinds() {
        return kinds;
    }

    /** Returns the spatial factors: the beams, then their derivatives by u, then those by v. */
    public ComplexMatrix factors() {
        if (beams == null) {
            beams = dictionary.observation().aperture().withDerivatives(dictionary.steering(), new Scratch());
        }
        return beams;
    }

    /** Returns the indices of the spatial factors of a user's paths, for each kind below {@link #DELAY} in turn. */
    public int[] factorsOf(int user) {
        int[] own = dictionary.raysOf(user);
        int[] factors = new int[DELAY * own.length];
        Arrays.setAll(factors, i -> beamOf(i / own.length * dictionary.size() + own[i % own.length]));
        return factors;
    }

    /** Adds each of a stream's columns' inner product with a signal, given the outputs of {@link #factorsOf} its user. */
    public void addCorrelations(int block, int stream, ComplexMatrix outputs, ComplexVector sum) {
        Dictionary.Part part = dictionary.parts().get(block);
        ComplexMatrix phasors = part.phasors().get(stream);
        int[] own = dictionary.raysOf(part.block().users()[stream]);
        Band band = part.block().band();
        for (int i = 0; i < own.length; i++) {
            for (int kind = 0; kind < kinds; kind++) {
                sum.add(
                        kind * dictionary.size() + own[i],
                        kind < DELAY
                                ? phasors.row(i).dot(outputs.row(kind * own.length + i))
                                : derivativeDot(phasors.row(i), ratesOf(kind, band), outputs.row(i)));
            }
        }
    }

    /** Returns the rates at which a band's phases turn with the unknown of a kind from {@link #DELAY} on. */
    public static double[] ratesOf(int kind, Band band) {
        return kind == DELAY ? band.rates() : band.dopplerRates();
    }

    private static Complex derivativeDot(ComplexVector phasors, double[] rates, ComplexVector signal) {
        double re = 0;
        double im = 0;
        for (int n = 0; n < rates.length; n++) {
            re += rates[n] * (phasors.re[n] * signal.im[n] - phasors.im[n] * signal.re[n]);
            im -= rates[n] * (phasors.re[n] * signal.re[n] + phasors.im[n] * signal.im[n]);
        }
        return new Complex(re, im);
    }

    /** Returns the columns' inner products, each slot weighted by the symbols' second moments. */
    public ComplexMatrix gram(List<SymbolPosterior> symbols) {
        return new DerivativeProducts(dictionary, kinds, symbols, new Scratch()).gram();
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

    /** Adds factor·Re(Jᴴ·matrix·J) to a target. */
    public void chain(ComplexMatrix matrix, double factor, double[][] target) {
        Jacobian all = Jacobian.of(terms, column -> column);
        all.addProduct(matrix, null, all, factor, target);
    }

    /**
     * Adds Re(Jᴴ·hermitian·J + Jᵀ·symmetric·J) to a target, for matrices between the columns of two users alone. Those
     * run over a user's paths for each kind in turn.
     */
    public void chain(
            int user, int other, ComplexMatrix hermitian, @Nullable ComplexMatrix symmetric, double[][] target) {
        jacobianOf(user).addProduct(hermitian, symmetric, jacobianOf(other), 1, target);
    }

    private Jacobian jacobianOf(int user) {
        return byUser.computeIfAbsent(user, unused -> {
            int paths = dictionary.size();
            int[] own = dictionary.raysOf(user);
            List<Term> ownTerms = new ArrayList<>();
            for (Term term : terms) {
                if (model.links().get(term.column % paths).user() == user) {
                    ownTerms.add(term);
                }
            }
            return Jacobian.of(
                    ownTerms, column -> column / paths * own.length + Arrays.binarySearch(own, column % paths));
        });
    }

    /** The entries of J that are not 0, in the order of their unknowns. */
    private record Jacobian(int[] columns, int[] unknowns, ComplexVector weights) {
        static Jacobian of(List<Term> terms, IntUnaryOperator place) {
            List<Term> sorted = new ArrayList<>(terms);
            sorted.sort(Comparator.comparingInt(Term::unknown));
            Jacobian result =
                    new Jacobian(new int[terms.size()], new int[terms.size()], new ComplexVector(terms.size()));
            for (int i = 0; i < terms.size(); i++) {
                result.columns[i] = place.applyAsInt(sorted.get(i).column);
                result.unknowns[i] = sorted.get(i).unknown;
                result.weights.set(i, sorted.get(i).weight);
            }
            return result;
        }

        void addProduct(
                ComplexMatrix hermitian,
                @Nullable ComplexMatrix symmetric,
                Jacobian right,
                double factor,
                double[][] target) {
            ComplexVector half = new ComplexVector(hermitian.columns());
            for (int i = 0; i < columns.length; i++) {
                Complex weight = weights.get(i).times(factor);
                half.addScaled(weight.conjugate(), hermitian.row(columns[i]));
                if (symmetric != null) {
                    half.addScaled(weight, symmetric.row(columns[i]));
                }
                if (i + 1 == columns.length || unknowns[i + 1] != unknowns[i]) {
                    right.addRow(half, target[unknowns[i]]);
                    half.clear();
                }
            }
        }

        private void addRow(ComplexVector half, double[] row) {
            for (int j = 0; j < columns.length; j++) {
                row[unknowns[j]] += half.re[columns[j]] * weights.re[j] - half.im[columns[j]] * weights.im[j];
            }
        }
    }
}

package org.isacbench.sensing.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.RealCholesky;
import org.jspecify.annotations.Nullable;

/**
 * A list of paths with their least-squares gains g = G⁻¹·c, where G holds the atoms' inner products with one another and c
 * those with the frame. It is immutable. {@link #refined} moves all paths together by Levenberg-Marquardt steps with the
 * gains eliminated: variable projection (Golub and Pereyra, 1973) in Kaufman's form (1975).
 */
final class PathFit {
    private static final int MOST_STEPS = 16;
    /** After this many steps the tolerance doubles with each, since paths that model no real point crawl for ever. */
    private static final int PATIENCE = 6;
    /** When a path is removed, this many of the nearest may move into its place. */
    private static final int NEIGHBOURS = 3;

    /** The steps end when one promises less than this, in units of the noise variance. */
    private static final double SETTLED = 0.02;
    /** A path is left where it is if its step would change the model by less than this, in the same units. */
    private static final double NEGLIGIBLE = 0.002;
    /** The longest step in rms radians, within which a response is about linear. */
    private static final double LONGEST_STEP = 0.7;

    private static final double FIRST_DAMPING = 1e-5;

    final Evidence evidence;
    final List<MatchedAtom> paths;
    /** The inner products of the paths' grid terms, for j ≤ i. */
    private final ComplexMatrix[][] gridProducts;
    /** The inner products of the rows of the paths' array factors. */
    private final ComplexMatrix arrayProducts;

    private final ComplexCholesky gram;
    private @Nullable ComplexMatrix inverse;
    /** Paths × the columns of {@link MatchedAtom#outputs}. */
    private final ComplexMatrix gains;

    private final double residual;
    private final double freedom;

    private PathFit(Evidence evidence, List<MatchedAtom> paths, @Nullable PathFit earlier) {
        this.evidence = evidence;
        this.paths = paths;
        int size = paths.size();
        gridProducts = gridProducts(earlier);
        ComplexMatrix arrays = new ComplexMatrix(
                3 * size, evidence.grid.antennas(), row -> atom(row / 3).array.row(row % 3));
        int snapshots = size == 0 ? 1 : paths.get(0).outputs().columns();
        arrayProducts = arrays.dotRows(arrays).scale(1.0 / snapshots);
        int[] terms = IntStream.range(0, size).map(i -> term(i, 0)).toArray();
        gram = new ComplexCholesky(products(terms, terms));
        ComplexMatrix outputs =
                new ComplexMatrix(size, snapshots, i -> paths.get(i).outputs().row(0));
        gains = new ComplexMatrix(snapshots, size, s -> gram.solve(outputs.column(s))).in(MatrixForm.TRANSPOSE);
        residual =
                evidence.energy() - Arrays.stream(outputs.dotColumns(gains).re).sum();
        freedom = Math.max(1, evidence.samples() - size * snapshots - slopes(i -> true).length / 2.0);
    }

    static PathFit of(Evidence evidence, List<Atom> atoms) {
        return new PathFit(evidence, MatchedAtom.of(evidence, atoms), null);
    }

    PathFit with(List<Atom> more) {
        return new PathFit(
                evidence,
                Stream.concat(paths.stream(), MatchedAtom.of(evidence, more).stream())
                        .toList(),
                this);
    }

    PathFit without(int path) {
        return new PathFit(
                evidence,
                IntStream.range(0, size())
                        .filter(i -> i != path)
                        .mapToObj(paths::get)
                        .toList(),
                this);
    }

    private ComplexMatrix[][] gridProducts(@Nullable PathFit earlier) {
        IdentityHashMap<Atom, Integer> places = new IdentityHashMap<>();
        for (int i = 0; earlier != null && i < earlier.size(); i++) {
            places.put(earlier.atom(i), i);
        }
        int[] was =
                atoms().stream().mapToInt(atom -> places.getOrDefault(atom, -1)).toArray();
        ComplexMatrix[][] products = new ComplexMatrix[size()][size()];
        for (int i = 0; i < size(); i++) {
            Map<Integer, List<Integer>> missing = new TreeMap<>();
            for (int j = 0; j <= i; j++) {
                if (earlier != null && was[j] >= 0 && was[i] >= was[j]) {
                    products[i][j] = earlier.gridProducts[was[i]][was[j]];
                } else {
                    missing.computeIfAbsent(atom(j).user(), user -> new ArrayList<>())
                            .add(j);
                }
            }
            for (List<Integer> some : missing.values()) {
                List<ComplexMatrix> blocks = paths.get(i)
                        .gridProducts(evidence, some.stream().map(paths::get).toList());
                for (int at = 0; at < some.size(); at++) {
                    products[i][some.get(at)] = blocks.get(at);
                }
            }
        }
        return products;
    }

    /** Numbers a path's atom (0) and its derivatives (from 1) among those of all paths. */
    private static int term(int path, int which) {
        return path * (1 + Atom.PARAMETERS) + which;
    }

    private static int pathOf(int term) {
        return term / (1 + Atom.PARAMETERS);
    }

    private static int which(int term) {
        return term % (1 + Atom.PARAMETERS);
    }

    private Complex product(int left, int right) {
        int i = pathOf(left);
        int j = pathOf(right);
        int p = MatchedAtom.gridTerm(which(left));
        int q = MatchedAtom.gridTerm(which(right));
        Complex grid = i >= j
                ? gridProducts[i][j].get(p, q)
                : gridProducts[j][i].get(q, p).conjugate();
        return grid.times(arrayProducts.get(
                3 * i + MatchedAtom.arrayTerm(which(left)), 3 * j + MatchedAtom.arrayTerm(which(right))));
    }

    private ComplexMatrix products(int[] left, int[] right) {
        ComplexMatrix products = new ComplexMatrix(left.length, right.length);
        for (int a = 0; a < left.length; a++) {
            for (int b = 0; b < right.length; b++) {
                products.row(a).set(b, product(left[a], right[b]));
            }
        }
        return products;
    }

    private ComplexMatrix inverse() {
        if (inverse == null) {
            inverse = gram.inverse();
        }
        return inverse;
    }

    int size() {
        return paths.size();
    }

    Atom atom(int path) {
        return paths.get(path).atom();
    }

    List<Atom> atoms() {
        return paths.stream().map(MatchedAtom::atom).toList();
    }

    /** Returns a path's gain, or its gain at each antenna if the geometry is unknown. */
    ComplexVector gain(int path) {
        return gains.row(path);
    }

    /** Returns a path's gain times the array's response. */
    ComplexVector antennaGains(int path) {
        return gains.columns() > 1
                ? gain(path)
                : new ComplexVector(evidence.grid.antennas())
                        .addScaled(gain(path).get(0), atom(path).array.row(0));
    }

    /** Returns the complex dimensions that the paths leave to the noise. */
    double freedom() {
        return freedom;
    }

    /** Returns the energy that the paths leave, or what rounding may leave. */
    double residual() {
        return Math.max(0, residual) + evidence.leastNoise() * evidence.samples();
    }

    double noiseVariance() {
        return residual() / freedom();
    }

    /** Returns the log-likelihood ratio against a model that leaves more energy, with the noise variance unknown. */
    double logRatio(double moreEnergy) {
        return freedom() * Math.log1p(moreEnergy / residual());
    }

    /** Returns the energy that would be left over without a path, if the others kept their places. */
    double contribution(int path) {
        return gain(path).energy() / inverse().row(path).re[path];
    }

    /**
     * Returns the energy that each path explains when they enter one by one, the best first. If several paths share one
     * extended target, the first gets the target's energy, while each {@link #contribution} is small.
     */
    double[] increments() {
        int[] terms = IntStream.range(0, size()).map(i -> term(i, 0)).toArray();
        ComplexMatrix left = products(terms, terms);
        ComplexMatrix outputs = new ComplexMatrix(
                size(), gains.columns(), i -> paths.get(i).outputs().row(0).copy());
        double[] increments = new double[size()];
        List<Integer> open = new ArrayList<>(IntStream.range(0, size()).boxed().toList());
        while (!open.isEmpty()) {
            // What is left of an atom cannot be less than what all the others leave of it.
            open.forEach(i -> left.row(i).re[i] =
                    Math.max(left.row(i).re[i], 1 / inverse().row(i).re[i]));
            open.forEach(i -> increments[i] = outputs.row(i).energy() / left.row(i).re[i]);
            Integer best = Collections.max(open, Comparator.comparingDouble(i -> increments[i]));
            open.remove(best);
            for (int i : open) {
                Complex factor = left.get(i, best).times(-1 / left.row(best).re[best]);
                outputs.row(i).addScaled(factor, outputs.row(best));
                left.row(i).addScaled(factor, left.row(best));
            }
        }
        return increments;
    }

    /** Returns the share of a path's energy that no other path could stand in for. */
    double independence(int path) {
        return 1
                / (inverse().row(path).re[path]
                        * product(term(path, 0), term(path, 0)).re());
    }

    /** Returns the terms of the derivatives by the parameters that the frame can see. */
    private int[] slopes(IntPredicate movable) {
        return IntStream.range(0, term(size(), 0))
                .filter(term -> which(term) > 0
                        && movable.test(pathOf(term))
                        && atom(pathOf(term)).spread(which(term) - 1) > 0)
                .toArray();
    }

    /** Returns the fit at the nearest maximum of the likelihood. */
    PathFit refined(Runnable checkCancelled) {
        return refined(path -> true, checkCancelled);
    }

    /** Returns the same with only the paths moving that are most like an atom. */
    PathFit refinedAround(Atom atom, Runnable checkCancelled) {
        double[] distances = atoms().stream()
                .mapToDouble(other -> other.user() == atom.user() ? atom.distance(other) : Double.MAX_VALUE)
                .toArray();
        double reach = Arrays.stream(distances).sorted().limit(NEIGHBOURS).max().orElse(0);
        return refined(path -> distances[path] <= reach, checkCancelled);
    }

    private PathFit refined(IntPredicate movable, Runnable checkCancelled) {
        PathFit fit = this;
        Linearised local = new Linearised(slopes(movable));
        double damping = FIRST_DAMPING;
        for (int count = 0; count < MOST_STEPS; count++) {
            checkCancelled.run();
            PathFit moved = local.step(damping);
            if (moved == null) {
                break;
            }
            if (moved.residual < fit.residual) {
                boolean settled = fit.residual - moved.residual
                        < Math.scalb(SETTLED, Math.max(0, count - PATIENCE)) * fit.noiseVariance();
                fit = moved;
                if (settled) {
                    break;
                }
                local = fit.new Linearised(fit.slopes(movable));
                damping /= 10;
            } else {
                damping = Math.max(1e-3, 10 * damping);
            }
        }
        return fit;
    }

    /** The normal equations Re(gᴴg ⊙ DᴴPD)·step = Re(gᴴ·Dᴴ·residual), for slopes D and the projection P off the atoms. */
    private final class Linearised {
        private final int[] slopes;
        private final double[][] normal;
        private final double[] gradient;
        /** The energy of the change in the model for a unit step, with the gains held. */
        private final double[] scales;

        Linearised(int[] slopes) {
            this.slopes = slopes;
            normal = new double[slopes.length][slopes.length];
            gradient = new double[slopes.length];
            scales = new double[slopes.length];
            ComplexMatrix cross = products(
                    slopes, IntStream.range(0, size()).map(i -> term(i, 0)).toArray());
            ComplexMatrix shared =
                    ComplexMatrix.product(cross.times(inverse()), MatrixForm.PLAIN, cross, MatrixForm.ADJOINT);
            ComplexMatrix explained = cross.times(gains);
            ComplexMatrix powers = gains.dotRows(gains);
            for (int a = 0; a < slopes.length; a++) {
                int i = pathOf(slopes[a]);
                gradient[a] = gain(i).dot(paths.get(i).outputs().row(which(slopes[a])))
                                .re()
                        - gain(i).dot(explained.row(a)).re();
                scales[a] = gain(i).energy() * product(slopes[a], slopes[a]).re();
                for (int b = 0; b <= a; b++) {
                    normal[a][b] = product(slopes[a], slopes[b])
                            .plus(shared.get(a, b).times(-1))
                            .times(powers.get(i, pathOf(slopes[b])))
                            .re();
                }
            }
        }

        /** Returns the fit after a step; null if no step is worth its cost. */
        @Nullable
        PathFit step(double damping) {
            double noise = noiseVariance();
            double[] diagonal = new double[slopes.length];
            // The second term holds a path whose parameter the frame hardly sees.
            Arrays.setAll(diagonal, a -> damping * scales[a] + noise * Math.pow(spread(a), 2));
            double[] step = new RealCholesky(normal, diagonal).solve(gradient);
            if (!(RealCholesky.dot(step, gradient) > SETTLED * noise)) {
                return null;
            }
            double[][] steps = new double[size()][Atom.PARAMETERS];
            double[] changes = new double[size()];
            double[] lengths = new double[size()];
            for (int a = 0; a < slopes.length; a++) {
                int i = pathOf(slopes[a]);
                steps[i][which(slopes[a]) - 1] = step[a];
                changes[i] += scales[a] * step[a] * step[a];
                lengths[i] = Math.hypot(lengths[i], step[a] * spread(a));
            }
            int[] moving = IntStream.range(0, size())
                    .filter(i -> changes[i] > NEGLIGIBLE * noise)
                    .toArray();
            List<MatchedAtom> moved = MatchedAtom.of(
                    evidence,
                    Arrays.stream(moving)
                            .mapToObj(i -> atom(i).moved(Arrays.stream(steps[i])
                                    .map(part -> part * Math.min(1, LONGEST_STEP / lengths[i]))
                                    .toArray()))
                            .toList());
            List<MatchedAtom> all = new ArrayList<>(paths);
            for (int at = 0; at < moving.length; at++) {
                all.set(moving[at], moved.get(at));
            }
            return moving.length == 0 ? null : new PathFit(evidence, all, PathFit.this);
        }

        private double spread(int slope) {
            return atom(pathOf(slopes[slope])).spread(which(slopes[slope]) - 1);
        }
    }
}

package org.isacbench.marginal.aliases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.marginal.proposals.EchoProposer;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.geometry.Echo;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.paths.DictionaryRay;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.Band;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SpatialCovariance;

/**
 * Chooses among the delays that a pilot comb cannot tell apart, from the data and without detecting them. With the
 * received signal whitened, the likelihood is to first order the energy that a user's channel captures. That depends
 * on the delays only through their differences, so it is a sum over pairs of clusters, and users do not interact.
 *
 * <p>A dense channel is longer than the period of a few pilots, and the fit with data cannot move an echo by a whole
 * period. Without this step, 3GPP UMa with 8 pilots loses 0.3 to 2 dB on average, and single frames over 10 dB.
 */
public final class AliasResolver {
    /** Echoes in one beam and this close in delay cells are too entangled on the pilots to move apart. */
    private static final double CLUSTER_CELLS = 0.7;

    /** A cluster with less than this share of the user's power is too uncertain to mark where the channel starts. */
    private static final double LEADING_SHARE = 0.02;

    /** The prior's cost of a delay of one cell, small enough to settle only what the data leave open. */
    private static final double LATENESS = 0.05;

    /** One sweep places the clusters; the others let the early ones follow the later. */
    private static final int SWEEPS = 4;

    private final Observation observation;
    private final ComplexMatrix whitener;

    public AliasResolver(Observation observation) {
        this.observation = observation;
        SpatialCovariance covariance = SpatialCovariance.of(observation);
        double loading =
                covariance.noiseVariance() * (1 + (double) covariance.matrix().rows() / covariance.snapshots()) / 2;
        whitener = new ComplexCholesky(covariance.matrix().addToDiagonal(m -> loading)).inverse();
    }

    /** Returns one user's echoes, from a model of that user alone, each moved to its likeliest alias. */
    public List<PathModel.Birth> resolve(PathModel model, int user, boolean startsAtDirect) {
        Band pilots = observation.pilotsOnly().bandOf(user);
        double period = pilots.periodM();
        int aliases = period > 0 ? (int) (EchoProposer.spanM(observation, user) / period + 1e-6) : 1;
        List<int[]> clusters = clusters(model);
        int[] shifts = aliases < 2
                ? new int[clusters.size()]
                : choose(
                        pairScores(model, clusters, user, pilots, aliases),
                        model,
                        clusters,
                        aliases,
                        LATENESS * period / observation.delayCellM(),
                        startsAtDirect);
        List<PathModel.Birth> births = new ArrayList<>();
        for (int c = 0; c < shifts.length; c++) {
            for (int p : clusters.get(c)) {
                if (!model.links().get(p).isDirect()
                        && model.geometry().source(model.links().get(p).point()) instanceof Echo echo) {
                    double shift = shifts[c] * period;
                    births.add(new PathModel.Birth(
                            new Echo(echo.direction(), echo.excessM() + shift),
                            user,
                            model.gains().get(p).times(Complex.phasor(-pilots.rates()[0] * shift)),
                            model.dopplers().of(p)));
                }
            }
        }
        return births;
    }

    /** Returns the paths of each cluster; the first holds the direct path, and the others fall in power. */
    private List<int[]> clusters(PathModel model) {
        List<DictionaryRay> rays =
                model.links().stream().map(model.geometry()::ray).toList();
        List<Integer> left = new ArrayList<>(IntStream.range(0, rays.size())
                .boxed()
                .sorted(Comparator.comparingDouble(p -> model.links().get(p).isDirect()
                        ? Double.NEGATIVE_INFINITY
                        : -model.gains().energy(p)))
                .toList());
        List<int[]> clusters = new ArrayList<>();
        while (!left.isEmpty()) {
            DictionaryRay centre = rays.get(left.get(0));
            List<Integer> members = left.stream()
                    .filter(p -> Math.abs(rays.get(p).delayM() - centre.delayM())
                                    <= CLUSTER_CELLS * observation.delayCellM()
                            && observation.aperture().separation(rays.get(p).direction(), centre.direction()) <= 1)
                    .toList();
            clusters.add(members.stream().mapToInt(Integer::intValue).toArray());
            left.removeAll(members);
        }
        return clusters;
    }

    /** Returns the log-likelihood [a][b][aliases + d] of cluster a being d aliases later than b. */
    private double[][][] pairScores(PathModel model, List<int[]> clusters, int user, Band pilots, int aliases) {
        double[][][] scores = new double[clusters.size()][clusters.size()][2 * aliases + 1];
        for (SignalBlock block : observation.involving(Set.of(user)).blocks()) {
            if (!block.hasData()) {
                continue;
            }
            Observation part = observation.with(List.of(block));
            int stream = block.streamOf(user);
            Dictionary dictionary = model.dictionary(part);
            ComplexMatrix steering = dictionary.steering();
            ComplexMatrix whitened = ComplexMatrix.product(steering, MatrixForm.CONJUGATE, whitener, MatrixForm.PLAIN);
            ComplexMatrix gram = ComplexMatrix.product(whitened, MatrixForm.PLAIN, steering, MatrixForm.TRANSPOSE);
            List<ComplexMatrix> signals =
                    block.received().stream().map(whitened::times).toList();
            ComplexMatrix responses = new ComplexMatrix(
                    dictionary.size(),
                    block.slots(),
                    p -> new ComplexVector(block.slots())
                            .addScaled(
                                    model.gains().get(p),
                                    dictionary
                                            .parts()
                                            .get(0)
                                            .phasors()
                                            .get(stream)
                                            .row(p))
                            .scale(block.dataStd()[stream]));
            List<ComplexMatrix> outputs = clusters.stream()
                    .map(cluster -> new ComplexMatrix(
                            signals.size(),
                            block.slots(),
                            t -> responses
                                    .selectRows(cluster)
                                    .dotColumns(signals.get(t)
                                            .selectRows(Arrays.stream(cluster)
                                                    .map(dictionary::beamOf)
                                                    .toArray()))))
                    .toList();
            ComplexMatrix turns = new ComplexMatrix(2 * aliases + 1, block.slots(), d -> {
                double shift = (d - aliases) * pilots.periodM();
                return new ComplexVector(block.slots())
                        .addScaled(
                                Complex.phasor(-pilots.rates()[0] * shift),
                                block.band().phasors(shift));
            });
            for (int a = 0; a < clusters.size(); a++) {
                for (int b = 0; b < a; b++) {
                    ComplexVector cross = outputs.get(b).dotColumns(outputs.get(a));
                    for (int p : clusters.get(a)) {
                        ComplexVector expected = responses
                                .selectRows(clusters.get(b))
                                .combineRows(gram.row(dictionary.beamOf(p))
                                        .select(Arrays.stream(clusters.get(b))
                                                .map(dictionary::beamOf)
                                                .toArray()));
                        cross.addConjugateProduct(responses.row(p), expected.scale(-block.repeats()));
                    }
                    ComplexVector byShift = turns.dotRows(cross);
                    for (int d = 0; d <= 2 * aliases; d++) {
                        scores[a][b][d] += 2 * byShift.re[d];
                        scores[b][a][2 * aliases - d] += 2 * byShift.re[d];
                    }
                }
            }
        }
        return scores;
    }

    /** Places the clusters one by one about the strongest, revisits each, then moves all so that the first is early. */
    private static int[] choose(
            double[][][] scores,
            PathModel model,
            List<int[]> clusters,
            int aliases,
            double lateness,
            boolean startsAtDirect) {
        double[] powers = clusters.stream()
                .mapToDouble(cluster -> model.gains().select(cluster).energy())
                .toArray();
        List<Integer> order = IntStream.range(0, powers.length)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        c -> startsAtDirect && c == 0 ? Double.NEGATIVE_INFINITY : -powers[c]))
                .toList();
        int earliest = startsAtDirect ? 0 : -aliases / 3;
        int[] shifts = new int[powers.length];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int i = 1; i < order.size(); i++) {
                int c = order.get(i);
                List<Integer> placed = sweep == 0 ? order.subList(0, i) : order;
                IntToDoubleFunction value = shift -> placed.stream()
                                .mapToDouble(other -> scores[c][other][aliases + shift - shifts[other]])
                                .sum()
                        - lateness * (shift < 0 ? -2 * shift : shift);
                shifts[c] = IntStream.range(earliest, earliest + aliases)
                        .boxed()
                        .max(Comparator.comparingDouble(value::applyAsDouble))
                        .orElseThrow();
            }
        }
        double total = Arrays.stream(powers).sum();
        int lead = IntStream.range(0, powers.length)
                .filter(c -> powers[c] >= LEADING_SHARE * total)
                .map(c -> shifts[c])
                .min()
                .orElse(0);
        return Arrays.stream(shifts)
                .map(shift -> Math.floorMod(shift - lead, aliases))
                .toArray();
    }
}

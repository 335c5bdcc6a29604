package org.isacbench.marginal.aliases;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isacbench.api.Modulation;
import org.isacbench.marginal.likelihood.FisherScoring;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.marginal.timing.TimingPosterior;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.geometry.PathLink;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

/**
 * Frees a user that has settled on ghosts: points that only it uses, at an alias of the true ones. With the other users
 * held still, the gains on the shared points that explain the data best are a generalised eigenvector, which has no
 * local optimum. The pilots then give the common phase and delay.
 *
 * <p>It changes few frames, mostly those with two pilots or many scatterers. They then lose their ghosts, and their
 * channels gain up to several decibels.
 */
public final class UserRestart {
    /** A point is private to a user that has this share of its power, over twice that of all others. */
    private static final double PRIVATE_SHARE = 0.7;

    /** A user is tried again if private points carry this share of its power; less is common by chance. */
    private static final double SUSPECT_SHARE = 0.15;

    /** Keeps nearly parallel paths from taking huge gains that cancel. */
    private static final double RIDGE = 0.01;

    /** Channels that have this share of their power in common lead a fit to the same optimum. */
    private static final double SAME_SHARE = 0.9;

    private UserRestart() {}

    /** Returns the users that rest much on private points, although others share some; the most suspect first. */
    public static List<Integer> suspects(PathModel model) {
        if (IntStream.range(0, model.geometry().pointCount()).allMatch(point -> owner(model, point) >= 0)) {
            return List.of();
        }
        double[] shares = IntStream.range(0, model.geometry().users())
                .mapToDouble(user -> model.power(link -> link.user() == user && isPrivate(model, link))
                        / model.power(link -> link.user() == user))
                .toArray();
        return IntStream.range(0, shares.length)
                .filter(user -> shares[user] > SUSPECT_SHARE)
                .boxed()
                .sorted(Comparator.comparingDouble(user -> -shares[user]))
                .toList();
    }

    private static boolean isPrivate(PathModel model, PathLink link) {
        return !link.isDirect() && owner(model, link.point()) == link.user();
    }

    /** Returns the user to whom a point is private, or -1. */
    private static int owner(PathModel model, int point) {
        double power = model.power(link -> link.point() == point);
        return Arrays.stream(model.paths(link -> link.point() == point))
                .filter(p -> model.gains().energy(p) > PRIVATE_SHARE * power)
                .map(p -> model.links().get(p).user())
                .findAny()
                .orElse(-1);
    }

    /**
     * Returns the model without the user's private points, and with its gains found anew on an observation with data;
     * nothing if those are the gains that it had, so that its private points are no ghosts.
     */
    public static Optional<PathModel> of(PathModel start, int user, FisherScoring scoring, double noiseVariance) {
        Observation observation = scoring.observation();
        PathModel model = start.select(start.paths(link -> link.isDirect() || owner(start, link.point()) != user));
        int[] own = model.paths(link -> link.user() == user);
        MarginalLikelihood others = scoring.likelihood(
                model.withGains(model.gains().copy().setAll(own, new ComplexVector(own.length))), noiseVariance);
        ComplexMatrix steering = others.dictionary()
                .steering()
                .selectRows(Arrays.stream(own).map(others.dictionary()::beamOf).toArray());
        ComplexMatrix received = new ComplexMatrix(own.length, own.length);
        ComplexMatrix expected = new ComplexMatrix(own.length, own.length);
        int elements = 0;
        for (int b = 0; b < observation.blocks().size(); b++) {
            SignalBlock block = observation.blocks().get(b);
            if (block.hasData() && block.streamOf(user) >= 0) {
                addBlock(others, b, block.streamOf(user), steering, received, expected);
                elements += block.slots() * block.repeats();
            }
        }
        if (elements == 0) {
            return Optional.empty();
        }
        ComplexVector gains = strongest(received, expected);
        ComplexVector before = model.gains().select(own);
        ComplexVector seen = expected.in(MatrixForm.TRANSPOSE).combineRows(gains);
        double power = gains.dot(seen).re();
        double powerBefore = before.dot(expected.in(MatrixForm.TRANSPOSE).combineRows(before))
                .re();
        if (before.dot(seen).energy() > SAME_SHARE * power * powerBefore) {
            return Optional.empty();
        }
        double ratio =
                gains.dot(received.in(MatrixForm.TRANSPOSE).combineRows(gains)).re() / (power * noiseVariance);
        gains.scale(Math.sqrt(Math.max(0, ratio - 1) * noiseVariance * elements / power));
        PathModel restarted = model.withGains(model.gains().copy().setAll(own, gains));
        return Optional.of(TimingPosterior.aligned(others.at(restarted), IntStream.of(user), Modulation.GAUSSIAN));
    }

    /** Adds σ⁴·Bᴴ·C⁻¹·y·yᴴ·C⁻¹·B and σ²·Bᴴ·C⁻¹·B, for the user's paths B and the covariance C of all else. */
    private static void addBlock(
            MarginalLikelihood others,
            int b,
            int stream,
            ComplexMatrix steering,
            ComplexMatrix received,
            ComplexMatrix expected) {
        SignalBlock block = others.observation().blocks().get(b);
        ComplexMatrix plain = others.dictionary().parts().get(b).phasors().get(stream);
        ComplexMatrix delays = new ComplexMatrix(
                plain.rows(), block.slots(), p -> plain.row(p).copy().scale(block.dataStd()[stream]));
        Function<ComplexMatrix, ComplexMatrix> match = signal -> {
            ComplexMatrix beams = ComplexMatrix.product(steering, MatrixForm.CONJUGATE, signal, MatrixForm.PLAIN);
            return new ComplexMatrix(
                    beams.rows(), block.slots(), p -> delays.row(p).conjugate().times(beams.row(p)));
        };
        List<ComplexMatrix> overlaps =
                others.channels().get(b).stream().map(match).toList();
        SymbolPosterior symbols = others.symbols().get(b);
        for (int t = 0; t < block.repeats(); t++) {
            ComplexMatrix left = match.apply(block.received().get(t));
            for (int s = 0; s < block.streams(); s++) {
                left.addScaled(
                        -1, overlaps.get(s).timesColumns(symbols.means().get(t).row(s)));
            }
            received.addProduct(left, MatrixForm.PLAIN, left, MatrixForm.ADJOINT);
        }
        expected.addScaled(block.repeats(), steering.dotRows(steering).timesEntries(delays.dotRows(delays)));
        for (int s = 0; s < block.streams(); s++) {
            for (int r = 0; r < block.streams(); r++) {
                ComplexVector weight =
                        symbols.covariances().get(0).at(s, r).copy().scale(-block.repeats() * others.noisePrecision());
                expected.addProduct(
                        overlaps.get(s).timesColumns(weight), MatrixForm.PLAIN, overlaps.get(r), MatrixForm.ADJOINT);
            }
        }
    }

    /** Returns the vector with the largest ratio of two quadratic forms, by power iteration. */
    private static ComplexVector strongest(ComplexMatrix numerator, ComplexMatrix denominator) {
        int size = numerator.rows();
        ComplexMatrix power = new ComplexCholesky(
                        denominator.copy().addToDiagonal(i -> RIDGE * denominator.trace() / size))
                .inverse()
                .times(numerator);
        for (int squarings = 0; squarings < 8; squarings++) {
            power = power.times(power.scale(1 / Math.sqrt(power.energy() + Double.MIN_NORMAL)));
        }
        return IntStream.range(0, size)
                .mapToObj(power::column)
                .max(Comparator.comparingDouble(ComplexVector::energy))
                .orElseThrow();
    }
}

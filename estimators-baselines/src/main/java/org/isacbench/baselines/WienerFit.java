package org.isacbench.baselines;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.receivers.grid.ChannelBelief;
import org.isacbench.receivers.grid.PilotResidual;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.grid.ReceivedPower;

/**
 * The linear MMSE estimate of all users' channels at once from the pilots, under given covariances. Unless they are known, the noise and each
 * user's power come from the frame, by MacKay's fixed point. Data on top of a pilot count as noise.
 */
final class WienerFit {
    private static final int MOST_ROUNDS = 20;
    /** The rounds end once no user's ratio of noise to power changes by more than this share. */
    private static final double SETTLED = 0.03;
    /** The present noise counts as this share of the samples, since the gains may take up all of them. */
    private static final double NOISE_INERTIA = 0.02;
    /** The power that the antennas receive counts as this many gains, so that a faint user is not ruled out. */
    private static final double POWER_INERTIA = 2;

    private static final int MOST_STEPS = 100;
    /** A solution is final once it is within about this share of its own posterior variance from the exact one. */
    private static final double SOLVED = 1e-4;

    private final ReceivedGrid grid;
    private final Runnable checkCancelled;
    private final List<double[]> noiseShares;
    private final List<ModalChannel> channels;
    private final List<ComplexMatrix> gains;
    private final double[] powers;
    private double noiseVariance;

    WienerFit(
            ReceivedGrid grid,
            ChannelCovariances model,
            OptionalDouble knownNoise,
            BiFunction<ComplexMatrix, double[], ModalChannel.Axis> turn,
            Runnable checkCancelled) {
        this.grid = grid;
        this.checkCancelled = checkCancelled;
        ReceivedPower heard = grid.power();
        double average = heard.channelPower();
        double unit = grid.scale() * grid.scale();
        noiseVariance = knownNoise.isPresent()
                ? Math.max(ReceivedGrid.LEAST_NOISE, knownNoise.getAsDouble() / unit)
                : heard.noiseOrLess();
        noiseShares = grid.pilotSymbols().stream()
                .map(symbol -> IntStream.range(0, grid.width())
                        .mapToDouble(i -> noiseVariance / (noiseVariance + average * symbol.dataPower(i)))
                        .toArray())
                .toList();
        channels = byUser(user -> new ModalChannel(grid, model, user, noiseShares, turn));
        gains = byUser(user -> channels.get(user).zeros());
        powers = new double[grid.users()];
        boolean isIdeal = knownNoise.isPresent() && !model.powers().isEmpty();
        Arrays.setAll(powers, user -> isIdeal ? model.powers().get(user) / unit : heard.channelPower(user));
        solve();
        for (int round = 0; !isIdeal && round < MOST_ROUNDS && learnLevels(knownNoise.isEmpty()); round++) {
            solve();
        }
    }

    private <T> List<T> byUser(IntFunction<T> item) {
        return IntStream.range(0, grid.users()).mapToObj(item).toList();
    }

    private double ridge(int user) {
        return noiseVariance / powers[user];
    }

    /** Returns whether they have changed enough to solve again. */
    private boolean learnLevels(boolean withNoise) {
        double[] before =
                IntStream.range(0, grid.users()).mapToDouble(this::ridge).toArray();
        PilotResidual residual = PilotResidual.of(grid, beliefs());
        double spare = residual.samples();
        for (int user = 0; user < grid.users(); user++) {
            double freedom = channels.get(user).freedom(before[user]);
            powers[user] =
                    (gains.get(user).energy() + POWER_INERTIA * grid.power().channelPower(user, noiseVariance))
                            / (freedom + POWER_INERTIA);
            spare -= freedom;
        }
        if (withNoise && residual.samples() > 0) {
            double inertia = NOISE_INERTIA * residual.samples();
            noiseVariance = Math.max(
                    ReceivedGrid.LEAST_NOISE,
                    Math.min(
                            grid.power().noiseVariance(),
                            (residual.energy() + inertia * noiseVariance) / (Math.max(0, spare) + inertia)));
        }
        return IntStream.range(0, grid.users()).anyMatch(user -> Math.abs(ridge(user) / before[user] - 1) > SETTLED);
    }

    /** Conjugate gradients. One step is exact where no pilot is shared, and the others undo the cover codes. */
    private void solve() {
        List<List<double[]>> variances = byUser(user -> channels.get(user).variances(ridge(user)));
        double enough = SOLVED
                * noiseVariance
                * IntStream.range(0, grid.users())
                        .mapToDouble(user -> channels.get(user).freedom(ridge(user)))
                        .sum();
        List<ComplexMatrix> slope = matched(grid.pilotSymbols().stream()
                .map(symbol -> symbol.received().copy())
                .toList());
        addScaled(slope, -1, curvatureTimes(gains));
        List<ComplexMatrix> direction = scaled(slope, variances);
        double left = dot(slope, direction);
        for (int step = 0; step < MOST_STEPS && left > enough; step++) {
            checkCancelled.run();
            List<ComplexMatrix> bent = curvatureTimes(direction);
            double length = left / dot(direction, bent);
            addScaled(gains, length, direction);
            addScaled(slope, -length, bent);
            List<ComplexMatrix> next = scaled(slope, variances);
            double before = left;
            left = dot(slope, next);
            addScaled(next, left / before, direction);
            direction = next;
        }
    }

    private List<ComplexMatrix> curvatureTimes(List<ComplexMatrix> some) {
        List<ComplexMatrix> signals = noiseShares.stream()
                .map(symbol -> new ComplexMatrix(grid.antennas(), grid.width()))
                .toList();
        for (int user = 0; user < grid.users(); user++) {
            channels.get(user).addReceived(some.get(user), signals);
        }
        List<ComplexMatrix> matched = matched(signals);
        return byUser(user -> matched.get(user).addScaled(ridge(user), some.get(user)));
    }

    /** Weights the signals in place first. */
    private List<ComplexMatrix> matched(List<ComplexMatrix> signals) {
        for (int t = 0; t < signals.size(); t++) {
            for (int m = 0; m < grid.antennas(); m++) {
                signals.get(t).row(m).scale(noiseShares.get(t));
            }
        }
        return byUser(user -> channels.get(user).matched(signals));
    }

    private List<ComplexMatrix> scaled(List<ComplexMatrix> some, List<List<double[]>> factors) {
        return byUser(user -> new ComplexMatrix(
                some.get(user).rows(),
                some.get(user).columns(),
                row -> some.get(user).row(row).copy().scale(factors.get(user).get(row))));
    }

    private static void addScaled(List<ComplexMatrix> sum, double factor, List<ComplexMatrix> term) {
        for (int user = 0; user < sum.size(); user++) {
            sum.get(user).addScaled(factor, term.get(user));
        }
    }

    private static double dot(List<ComplexMatrix> first, List<ComplexMatrix> second) {
        return IntStream.range(0, first.size())
                .mapToDouble(user -> Arrays.stream(first.get(user).dotColumns(second.get(user)).re)
                        .sum())
                .sum();
    }

    List<ChannelBelief> beliefs() {
        return byUser(user -> channels.get(user).belief(gains.get(user), noiseVariance, ridge(user)));
    }

    List<IntFunction<ComplexMatrix>> fullResponses() {
        return byUser(user -> channels.get(user).fullResponse(gains.get(user)));
    }

    double noiseVariance() {
        return noiseVariance;
    }

    double power(int user) {
        return powers[user];
    }
}

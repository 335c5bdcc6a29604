package org.isacbench.turbo;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.grid.ChannelBelief;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.grid.ReceivedPower;
import org.isacbench.receivers.pilots.PilotWindow;
import org.isacbench.receivers.signal.DelayGrid;
import org.isacbench.receivers.signal.DopplerBasis;
import org.jspecify.annotations.Nullable;

/**
 * One user's channel as a sum over taps in delay and a {@link DopplerBasis}, with a prior that is learnt along with it.
 * Taps come and go with the evidence, so the cost follows the channel's spread and not the band's square.
 */
final class LearntChannel implements ChannelBelief {
    /** A dropped tap has faded once its power is below this share of the noise. */
    private static final double FADED = 0.01;

    private final ReceivedGrid grid;
    private final int user;
    private final DelayGrid delays;
    private final DopplerBasis basis;
    private final ReceivedPower power;
    private final PilotWindow window;
    private KroneckerPrior prior;
    private int[] taps = new int[0];
    private ComplexMatrix gains;
    /** The gains before the momentum carried them on. */
    private ComplexMatrix settled;

    private ComplexMatrix phasors;
    private ComplexMatrix responses;
    private @Nullable TapPosterior posterior;
    /** Before there is a posterior: the covariance across the sequences of the error on each antenna. */
    private ComplexMatrix firstError;

    LearntChannel(ReceivedGrid grid, int user, PilotWindow window) {
        this.grid = grid;
        this.user = user;
        this.window = window;
        delays = grid.delays();
        basis = grid.dopplerBasis();
        power = grid.power();
        prior = KroneckerPrior.initial(basis, power, user);
        gains = new ComplexMatrix(basis.size() * grid.antennas(), 0);
        firstError = prior.time().copy().scale(prior.space().trace() / grid.antennas());
        settled = gains;
        phasors = delays.phasors(taps);
        responses = new ComplexMatrix(gains.rows(), grid.width());
    }

    /** Makes a copy that later updates of the original do not change. */
    LearntChannel(LearntChannel original) {
        grid = original.grid;
        user = original.user;
        window = original.window;
        delays = original.delays;
        basis = original.basis;
        power = original.power;
        prior = original.prior;
        taps = original.taps;
        gains = original.gains;
        settled = original.settled;
        phasors = original.phasors;
        responses = original.responses;
        posterior = original.posterior;
        firstError = original.firstError;
    }

    /** Takes over a fit with independent antennas. */
    void startFrom(int[] fitTaps, double[] powers, ComplexMatrix fitGains, ComplexMatrix error) {
        prior = prior.withWhiteSpace(fitTaps, powers);
        taps = fitTaps;
        gains = fitGains;
        settled = gains;
        phasors = delays.phasors(taps);
        responses = gains.times(phasors);
        firstError = error;
    }

    /** Returns the mean inner products of some taps on the subcarriers where this user sends. */
    ComplexMatrix errorGram(int[] some) {
        double[] sent = grid.energySent(user);
        double count = Arrays.stream(sent).filter(energy -> energy > 0).count();
        return delays.gram(
                some,
                some,
                delays.autocorrelation(Arrays.stream(sent)
                        .map(energy -> energy > 0 ? 1 / count : 0)
                        .toArray()));
    }

    PilotWindow window() {
        return window;
    }

    /** Returns the delays that evidence from the data tells apart. They reach further than the pilots' do. */
    public PilotWindow windowOf(ChannelEvidence evidence) {
        return evidence.isEmpty() ? window : window.widenedTo(delays.autocorrelation(evidence.columns()));
    }

    /**
     * Takes a Newton step on the gains, and learns the prior from the result.
     *
     * @param search where new taps are looked for
     * @param step the share of the step that is taken
     * @param momentum the share of the step from the last solution to this one that is added again, as in Nesterov's
     *     method
     * @return the mean power by which the response has moved
     */
    public double update(ChannelEvidence evidence, PilotWindow search, double step, double momentum) {
        if (evidence.isEmpty()) {
            return 0;
        }
        CovarianceModes time = CovarianceModes.decoupled(prior.time(), evidence.time());
        CovarianceModes space = CovarianceModes.principal(prior.space(), evidence.space());
        if (prior.taps().length == 0) {
            prior = prior.with(TapScan.first(delays, evidence, time, space, window));
        } else {
            prior = prior.with(TapScan.further(delays, evidence, time, space, search, prior.taps()));
        }
        int[] solvedTaps = prior.taps();
        TapPosterior solved = start(evidence, time, space);
        solved.solve(prior.profile(), null);
        prior = prior.learn(solved);
        prior = prior.withSpace(power.temper(
                user, prior.space(), evidence.space().trace() / grid.antennas(), evidence.noiseVariance()));
        posterior = solved;
        keepOnly(solvedTaps, step < 1 || momentum > 0 ? FADED * evidence.noiseVariance() : Double.POSITIVE_INFINITY);
        ComplexMatrix before = settled;
        settled = moved(solved.gains(), solvedTaps, taps).scale(step).addScaled(1 - step, gains);
        gains = settled.copy().scale(1 + momentum).addScaled(-momentum, before);
        ComplexMatrix earlier = responses.copy();
        responses = gains.times(phasors);
        return earlier.addScaled(-1, responses).energy() / ((double) grid.antennas() * grid.width());
    }

    /** Prepares to solve for the prior's taps. What other taps explain returns to the gradient, for these to take up. */
    private TapPosterior start(ChannelEvidence evidence, CovarianceModes time, CovarianceModes space) {
        int[] next = prior.taps();
        ComplexVector autocorrelation = delays.autocorrelation(evidence.columns());
        int[] dropped = Arrays.stream(taps)
                .filter(tap -> Arrays.binarySearch(next, tap) < 0)
                .toArray();
        moveTo(IntStream.concat(IntStream.of(next), IntStream.of(dropped))
                .sorted()
                .toArray());
        ComplexMatrix gradient = ComplexMatrix.product(
                evidence.gradient(),
                MatrixForm.PLAIN,
                phasors.selectRows(Arrays.stream(next)
                        .map(tap -> Arrays.binarySearch(taps, tap))
                        .toArray()),
                MatrixForm.ADJOINT);
        if (dropped.length > 0) {
            gradient.addProduct(
                    CovarianceModes.kronecker(evidence.time(), evidence.space(), moved(gains, taps, dropped)),
                    MatrixForm.PLAIN,
                    delays.gram(dropped, next, autocorrelation),
                    MatrixForm.PLAIN);
        }
        TapSolver solver = new TapSolver(next, delays.gram(next, next, autocorrelation));
        return new TapPosterior(time, space, solver, moved(gains, taps, next), gradient);
    }

    /**
     * Drops the other taps, unless they have more than some power. After a partial step the solved taps have taken up
     * only part of theirs, so those must fade. At a high SNR the rest would otherwise far exceed the noise.
     */
    private void keepOnly(int[] solvedTaps, double leastPower) {
        double[] present = gains.dotColumns(gains).re;
        double[] earlier = settled.dotColumns(settled).re;
        moveTo(IntStream.range(0, taps.length)
                .filter(d -> Arrays.binarySearch(solvedTaps, taps[d]) >= 0
                        || Math.max(present[d], earlier[d]) > leastPower * grid.antennas())
                .map(d -> taps[d])
                .toArray());
    }

    private void moveTo(int[] next) {
        if (!Arrays.equals(next, taps)) {
            phasors = new ComplexMatrix(next.length, grid.width(), d -> {
                int old = Arrays.binarySearch(taps, next[d]);
                return old >= 0
                        ? phasors.row(old)
                        : delays.phasors(new int[] {next[d]}).row(0);
            });
            gains = moved(gains, taps, next);
            settled = moved(settled, taps, next);
            taps = next;
        }
    }

    /** Returns gains on other taps, with 0 for the new ones. */
    private static ComplexMatrix moved(ComplexMatrix old, int[] taps, int[] next) {
        ComplexMatrix kept = new ComplexMatrix(old.rows(), next.length);
        for (int d = 0; d < taps.length; d++) {
            int place = Arrays.binarySearch(next, taps[d]);
            for (int row = 0; place >= 0 && row < old.rows(); row++) {
                kept.row(row).re[place] = old.row(row).re[d];
                kept.row(row).im[place] = old.row(row).im[d];
            }
        }
        return kept;
    }

    /** Restates the error for all the grid's columns, where the evidence lay on only some of them. */
    void widenError() {
        TapPosterior solved = posterior;
        if (solved != null) {
            solved.solveAgain(errorGram(taps));
            gains = solved.gains();
            settled = gains;
            responses = gains.times(phasors);
        }
    }

    /** Returns the number of gains that the evidence has decided. */
    double freedom() {
        return posterior == null ? 0 : posterior.freedom();
    }

    @Override
    public ComplexMatrix response(int symbol) {
        return basis.size() == 1 && !grid.varies() ? responses : inSymbol(responses, symbol);
    }

    /** Overwrites a matrix with the {@link #response}, and returns it. */
    public ComplexMatrix response(int symbol, ComplexMatrix target) {
        return inSymbol(responses, symbol, target.clear());
    }

    private ComplexMatrix inSymbol(ComplexMatrix bySequence, int symbol) {
        return inSymbol(bySequence, symbol, new ComplexMatrix(grid.antennas(), bySequence.columns()));
    }

    private ComplexMatrix inSymbol(ComplexMatrix bySequence, int symbol, ComplexMatrix sum) {
        ComplexVector values = basis.at(symbol);
        for (int m = 0; m < grid.antennas(); m++) {
            for (int j = 0; j < values.length(); j++) {
                sum.row(m).addScaled(values.get(j), bySequence.row(j * grid.antennas() + m));
            }
        }
        return sum;
    }

    /** A user without pilots is as unknown as the prior says. */
    @Override
    public ComplexMatrix errorCovariance(int symbol) {
        ComplexVector values = basis.at(symbol);
        if (posterior != null) {
            return posterior.errorCovariance(values);
        }
        double error = Math.max(0, values.dot(firstError.combineRows(values)).re());
        return new ComplexMatrix(grid.antennas(), grid.antennas()).addToDiagonal(m -> error);
    }

    /** Returns the trace of the {@link #errorCovariance}. */
    double errorPower(int symbol) {
        return errorCovariance(symbol).trace();
    }

    /** Returns the mean as if it were exact. */
    ChannelBelief asExact() {
        return new ChannelBelief() {
            @Override
            public ComplexMatrix response(int symbol) {
                return inSymbol(responses, symbol);
            }

            @Override
            public ComplexMatrix errorCovariance(int symbol) {
                return new ComplexMatrix(grid.antennas(), grid.antennas());
            }
        };
    }

    /** Returns what gives the mean in any symbol, as all the frame's subcarriers × antennas. */
    public IntFunction<ComplexMatrix> fullResponse() {
        ComplexMatrix all = grid.width() == grid.frame().subcarriers()
                ? responses
                : gains.times(delays.phasors(
                        taps, IntStream.range(0, grid.frame().subcarriers()).toArray()));
        return symbol -> inSymbol(all, symbol);
    }
}

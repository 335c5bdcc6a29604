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
public final class LearntChannel implements ChannelBelief {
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
        TapPosterior solved = start(evidence, time, space);
        solved.solve(prior.profile(), null);
        prior = prior.learn(solved);
        prior = prior.withSpace(power.temper(
                user, prior.space(), evidence.space().trace() / grid.antennas(), evidence.noiseVariance()));
        posterior = solved;
        ComplexMatrix before = settled;
        settled = solved.gains().scale(step).addScaled(1 - step, gains);
        gains = settled.copy().scale(1 + momentum).addScaled(-momentum, before);
        ComplexMatrix earlier = responses.copy();
        responses = gains.times(phasors);
        return earlier.addScaled(-1, responses).energy() / ((double) grid.antennas() * grid.width());
    }

    /** Moves to the prior's taps. What the dropped ones explained returns to the gradient, for the others to take up. */
    private TapPosterior start(ChannelEvidence evidence, CovarianceModes time, CovarianceModes space) {
        int[] next = prior.taps();
        ComplexVector autocorrelation = delays.autocorrelation(evidence.columns());
        ComplexMatrix kept = moved(gains, next);
        settled = moved(settled, next);
        int[] dropped = IntStream.range(0, taps.length)
                .filter(d -> Arrays.binarySearch(next, taps[d]) < 0)
                .toArray();
        phasors = new ComplexMatrix(next.length, grid.width(), d -> {
            int old = Arrays.binarySearch(taps, next[d]);
            return old >= 0
                    ? phasors.row(old)
                    : delays.phasors(new int[] {next[d]}).row(0);
        });
        ComplexMatrix gradient =
                ComplexMatrix.product(evidence.gradient(), MatrixForm.PLAIN, phasors, MatrixForm.ADJOINT);
        if (dropped.length > 0) {
            ComplexMatrix lost = new ComplexMatrix(
                    gains.rows(), dropped.length, row -> gains.row(row).select(dropped));
            int[] lostTaps = Arrays.stream(dropped).map(d -> taps[d]).toArray();
            gradient.addProduct(
                    CovarianceModes.kronecker(evidence.time(), evidence.space(), lost),
                    MatrixForm.PLAIN,
                    delays.gram(lostTaps, next, autocorrelation),
                    MatrixForm.PLAIN);
        }
        taps = next;
        gains = kept;
        return new TapPosterior(
                time, space, new TapSolver(taps, delays.gram(taps, taps, autocorrelation)), kept, gradient);
    }

    /** Returns gains on other taps, with 0 for the new ones. */
    private ComplexMatrix moved(ComplexMatrix old, int[] next) {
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

    /** Returns the present mean as if it were exact. Later updates do not change it. */
    ChannelBelief mean() {
        ComplexMatrix present = responses;
        return new ChannelBelief() {
            @Override
            public ComplexMatrix response(int symbol) {
                return inSymbol(present, symbol);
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

package org.isacbench.receivers;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.jspecify.annotations.Nullable;

/**
 * One user's channel as a sum over taps in delay and a {@link DopplerBasis}, with a prior that is learnt along with it.
 * Taps come and go with the evidence, so the cost follows the channel's spread and not the band's square.
 */
public final class LearntChannel implements ChannelBelief {
    private final ReceivedGrid grid;
    private final DelayGrid delays;
    private final DopplerBasis basis;
    private final ReceivedPower power;
    private final PilotWindow window;
    private KroneckerPrior prior;
    private int[] taps = new int[0];
    private ComplexMatrix gains;
    private ComplexMatrix phasors;
    private ComplexMatrix responses;
    private @Nullable TapPosterior posterior;

    /** May solve again under priors of its own, once the Kronecker prior has learnt from the posterior. */
    @FunctionalInterface
    public interface Refinement {
        void refine(TapPosterior posterior);
    }

    LearntChannel(ReceivedGrid grid, DelayGrid delays, DopplerBasis basis, ReceivedPower power, int user) {
        this.grid = grid;
        this.delays = delays;
        this.basis = basis;
        this.power = power;
        window = PilotWindow.of(grid, delays, power, user);
        prior = KroneckerPrior.initial(basis, power);
        gains = new ComplexMatrix(basis.size() * grid.antennas(), 0);
        phasors = delays.phasors(taps);
        responses = new ComplexMatrix(gains.rows(), grid.width());
    }

    public PilotWindow window() {
        return window;
    }

    /**
     * Takes a Newton step on the gains, and learns the prior from the result.
     *
     * @param search where new taps are looked for, or null for nowhere
     */
    public void update(ChannelEvidence evidence, @Nullable PilotWindow search, Refinement refinement) {
        if (evidence.isEmpty()) {
            return;
        }
        CovarianceModes time = CovarianceModes.decoupled(prior.time(), evidence.time());
        CovarianceModes space = CovarianceModes.principal(prior.space(), evidence.space());
        if (prior.taps().length == 0) {
            prior = prior.with(TapScan.first(delays, evidence, time, space, window));
        } else if (search != null) {
            prior = prior.with(TapScan.further(delays, evidence, time, space, search, prior.taps()));
        }
        TapPosterior solved = start(evidence, time, space);
        double[] profile = prior.profile();
        solved.solve(row -> profile);
        prior = prior.learn(solved);
        prior = prior.withSpace(power.temper(prior.space(), evidence));
        refinement.refine(solved);
        posterior = solved;
        gains = solved.gains();
        responses = gains.times(phasors);
    }

    /** Moves to the prior's taps. What the dropped ones explained returns to the gradient, for the others to take up. */
    private TapPosterior start(ChannelEvidence evidence, CovarianceModes time, CovarianceModes space) {
        int[] next = prior.taps();
        ComplexVector autocorrelation = delays.autocorrelation(evidence.columns());
        ComplexMatrix kept = new ComplexMatrix(gains.rows(), next.length);
        int[] dropped = IntStream.range(0, taps.length)
                .filter(d -> Arrays.binarySearch(next, taps[d]) < 0)
                .toArray();
        for (int d = 0; d < taps.length; d++) {
            int place = Arrays.binarySearch(next, taps[d]);
            for (int row = 0; place >= 0 && row < gains.rows(); row++) {
                kept.row(row).re[place] = gains.row(row).re[d];
                kept.row(row).im[place] = gains.row(row).im[d];
            }
        }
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
        return new TapPosterior(
                time, space, taps, new TapSolver(taps, delays.gram(taps, taps, autocorrelation)), kept, gradient);
    }

    /** Restates the error for all the grid's columns, where the evidence lay on only some of them. */
    void widenError() {
        TapPosterior solved = posterior;
        if (solved != null) {
            double[] even = new double[grid.width()];
            Arrays.fill(even, 1.0 / even.length);
            solved.solve(solved::priors, delays.gram(taps, taps, delays.autocorrelation(even)));
            gains = solved.gains();
            responses = gains.times(phasors);
        }
    }

    /** Returns the number of gains that the evidence has decided. */
    public double freedom() {
        return posterior == null ? 0 : posterior.freedom();
    }

    public int taps() {
        return taps.length;
    }

    @Override
    public ComplexMatrix response(int symbol) {
        return basis.size() == 1 && !grid.varies() ? responses : inSymbol(responses, symbol);
    }

    private ComplexMatrix inSymbol(ComplexMatrix bySequence, int symbol) {
        ComplexVector values = basis.at(symbol);
        return new ComplexMatrix(grid.antennas(), bySequence.columns(), m -> {
            ComplexVector sum = new ComplexVector(bySequence.columns());
            for (int j = 0; j < values.length(); j++) {
                sum.addScaled(values.get(j), bySequence.row(j * grid.antennas() + m));
            }
            return sum;
        });
    }

    /** A user without pilots is as unknown as the prior says. */
    @Override
    public ComplexMatrix errorCovariance(int symbol) {
        return posterior == null ? prior.space() : posterior.errorCovariance(basis.at(symbol));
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

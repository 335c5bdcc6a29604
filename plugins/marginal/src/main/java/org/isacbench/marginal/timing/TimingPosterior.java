package org.isacbench.marginal.timing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.api.Modulation;
import org.isacbench.api.Priors;
import org.isacbench.api.Radio;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.detection.MatchedFilter;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.Band;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.sparse.Realignment;

/**
 * The posterior of one user's common phase and delay, about which Gaussian data say nothing. Where the pilots are few,
 * noisy or aliased within the clock offset's window, its mean shrinks toward 0 instead of committing to a guess.
 *
 * <p>The mean gains over 3 dB with two pilots, and nothing with enough of them. With QAM and few pilots, EM needs the mode
 * as its start: else it can lock a user at a wrong alias or phase, and lose 30 dB.
 */
public final class TimingPosterior {
    /** Bounds the time that a window of hundreds of cells takes. */
    private static final int MOST_SHIFTS = 4000;
    /** A step of 6° is well inside the range from which EM pulls a constellation upright. */
    static final int PHASES = 64;

    /** Shifts this far below the best in log-probability are left out. */
    private static final double NEGLIGIBLE = 12;

    /** The window's cost levels off, since the model's direct path may not be the true one. */
    private static final double MOST_WINDOW_COST = 8;

    /** A direct path with at least this share of its user's power is taken to be real. */
    private static final double DIRECT_SHARE = 0.05;

    private final MarginalLikelihood likelihood;
    private final int user;
    private final double[] shiftsM;
    private final double[] logPriors;

    /** For each shift, the pilots' log-likelihood of a turn by the phase θ is Re(this·exp(-jθ)). */
    private final ComplexVector matches;

    /** Returns the posterior, given the other users' channels, unless data on top of its pilots spoil this form. */
    public static Optional<TimingPosterior> of(MarginalLikelihood likelihood, int user) {
        Observation observation = likelihood.observation();
        Band band = observation.fullBand();
        ComplexVector bySubcarrier = new ComplexVector(band.size());
        for (int b = 0; b < observation.blocks().size(); b++) {
            SignalBlock block = observation.blocks().get(b);
            if (block.streamOf(user) >= 0 && block.hasPilots()) {
                if (block.hasData()) {
                    return Optional.empty();
                }
                ComplexVector match = match(likelihood.matched().get(b), block, block.streamOf(user));
                for (int i = 0; i < block.slots(); i++) {
                    bySubcarrier.add(block.band().subcarrier(i), match.get(i).times(2 * likelihood.noisePrecision()));
                }
            }
        }
        int[] used = IntStream.range(0, band.size())
                .filter(n -> bySubcarrier.energy(n) > 0)
                .toArray();
        return Optional.of(new TimingPosterior(likelihood, user, band.select(used), bySubcarrier.select(used)));
    }

    /** Returns, for each slot, the inner product of a stream's pilot signal with what the other streams leave. */
    static ComplexVector match(MatchedFilter matched, SignalBlock block, int stream) {
        ComplexVector sum = new ComplexVector(block.slots());
        for (int t = 0; t < block.repeats(); t++) {
            ComplexMatrix others = block.pilots().get(t).copy();
            others.row(stream).scale(0);
            sum.addConjugateProduct(
                    block.pilots().get(t).row(stream),
                    matched.surprise(t, others).row(stream));
        }
        return sum;
    }

    private TimingPosterior(MarginalLikelihood likelihood, int user, Band pilots, ComplexVector byPilot) {
        this.likelihood = likelihood;
        this.user = user;
        PathModel model = likelihood.model();
        Priors priors = model.geometry().priors();
        double cell = likelihood.observation().delayCellM();
        double halfWindow = priors.maxTimeOffsetS() * Radio.SPEED_OF_LIGHT;
        double offset =
                hasDirectPath(model, user) ? model.geometry().timeOffsetsS().get(user) * Radio.SPEED_OF_LIGHT : 0;
        double blur = priors.userPositionStd().rangeM() + cell / 20;
        double reach = halfWindow == 0 ? 0 : Math.abs(offset) + halfWindow + 3 * blur;
        double sharpness =
                Math.sqrt(1 + Math.sqrt(pilots.phasors(0).dot(byPilot).energy()));
        double finest = Math.max(cell / Math.max(32, 4 * sharpness), 2 * reach / MOST_SHIFTS);
        // Aliases must fall on the grid however narrow their peaks are.
        double step = pilots.periodM() > finest ? pilots.periodM() / Math.floor(pilots.periodM() / finest) : finest;
        int side = (int) (reach / step);
        shiftsM = IntStream.rangeClosed(-side, side).mapToDouble(i -> i * step).toArray();
        matches = pilots.phasors(shiftsM).dotRows(byPilot);
        logPriors = Arrays.stream(shiftsM)
                .map(shift -> Math.max(0, Math.abs(offset + shift) - halfWindow) / blur)
                .map(outside -> -Math.min(outside * outside / 2, MOST_WINDOW_COST))
                .toArray();
    }

    /** Tells whether a user's direct path is strong enough to show its clock offset. */
    public static boolean hasDirectPath(PathModel model, int user) {
        return model.power(link -> link.user() == user && link.isDirect())
                > DIRECT_SHARE * model.power(link -> link.user() == user);
    }

    /** Returns the posterior mean, on every subcarrier, of the factor by which the user's channel should turn. */
    public ComplexVector meanTurn() {
        double[] logWeights = new double[shiftsM.length];
        Arrays.setAll(logWeights, i -> logBessel(matches.energy(i)) + logPriors[i]);
        double best = Arrays.stream(logWeights).max().orElseThrow();
        Band band = likelihood.observation().fullBand();
        ComplexVector mean = new ComplexVector(band.size());
        double total = 0;
        for (int i = 0; i < shiftsM.length; i++) {
            if (logWeights[i] > best - NEGLIGIBLE) {
                double weight = Math.exp(logWeights[i] - best);
                // The mean of a von Mises phase is I₁/I₀ times its mode; this is Amos's bound on that ratio.
                double resultant = 1 / (0.5 + Math.sqrt(matches.energy(i) + 2.25));
                band.addPhasors(mean, matches.get(i).times(weight * resultant), shiftsM[i]);
                total += weight;
            }
        }
        return mean.scale(1 / total);
    }

    /** Returns ln I₀ of a root, up to a constant: the integral of the ratio above. */
    private static double logBessel(double square) {
        double root = Math.sqrt(square + 2.25);
        return root - 0.5 * Math.log(0.5 + root);
    }

    /** Returns the likeliest phase and delay if the data have this modulation. */
    Realignment mode(Modulation modulation) {
        ComplexVector quartic = fourthPowers(modulation);
        List<Complex> turns = IntStream.range(0, PHASES)
                .mapToObj(i -> Complex.phasor(2 * Math.PI * i / PHASES))
                .toList();
        Realignment mode = new Realignment(Complex.ONE, 0);
        double best = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < shiftsM.length; i++) {
            for (int phase = 0; phase < PHASES; phase++) {
                double log = logPriors[i]
                        + matches.get(i).times(turns.get(phase).conjugate()).re()
                        + quartic.get(i)
                                .times(turns.get(4 * phase % PHASES).conjugate())
                                .re();
                if (log > best) {
                    best = log;
                    mode = new Realignment(turns.get(phase), shiftsM[i]);
                }
            }
        }
        return mode;
    }

    /**
     * A square constellation adds E[x⁴]·Re(x̂⁴)/12 to the log-likelihood of a linear estimate x̂, by Edgeworth's series.
     * That fixes the delay, and the phase up to quarter turns. Returns the sum for each shift.
     */
    private ComplexVector fourthPowers(Modulation modulation) {
        double moment = PhaseLock.fourthMoment(modulation);
        ComplexVector sums = new ComplexVector(shiftsM.length);
        for (int b = 0; moment != 0 && b < likelihood.symbols().size(); b++) {
            SignalBlock block = likelihood.observation().blocks().get(b);
            int stream = block.streamOf(user);
            if (stream >= 0 && block.hasData()) {
                ComplexVector powers =
                        PhaseLock.fourthPowers(block, likelihood.symbols().get(b), stream);
                for (int i = 0; i < shiftsM.length; i++) {
                    sums.add(i, block.band().phasors(4 * shiftsM[i]).dot(powers).times(moment / 12));
                }
            }
        }
        return sums;
    }

    /** Returns a likelihood's model with each of some users at the mode of its posterior. */
    public static PathModel aligned(MarginalLikelihood likelihood, IntStream users, Modulation modulation) {
        ComplexVector gains = likelihood.model().gains().copy();
        double[] step = new double[likelihood.model().unknowns()];
        users.forEach(user -> of(likelihood, user)
                .map(posterior -> posterior.mode(modulation))
                .ifPresent(mode -> {
                    mode.turn(gains, likelihood.dictionary().raysOf(user));
                    step[Geometry.timingOf(user)] = mode.shiftM();
                }));
        return likelihood.model().withGains(gains).moved(step);
    }
}

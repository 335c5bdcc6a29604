package org.isacbench.coarse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.Direction;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.sparse.LogOdds;

/**
 * Decides which of L directions carry one user's signal, by subspace-constrained variational Bayesian inference (SCVBI)
 * on its pilots: the filter of Section V of Liu, Xu, Xu and Caire, arXiv 2502.00811.
 *
 * <p><b>Model.</b> The M × P pilot snapshots are Y = A·G + noise, Eq. (47), on the M × L basis of Eq. (45) and the channel of
 * Eq. (46). A direction's P gains differ from pilot to pilot but share one support bit and one precision, with the prior
 * of Eq. (48) and Eq. (49).
 *
 * <p><b>Formula.</b> The gains on the support are (AᴴA + σ²·diag(1 / power))⁻¹·Aᴴ·Y. A direction's log-likelihood ratio is
 * E·snr / (1 + snr) - P·ln(1 + snr), for the energy E along it that the others leave, in units of σ², and is integrated
 * over the prior of its power.
 */
final class PilotScvbi {
    /** The Gamma prior of an active direction's precision is integrated at this many of its quantiles. */
    private static final int QUANTILES = 16;

    /** The rate of that prior, as a share of the channel's power. */
    private static final double ACTIVE_RATE = 0.05;

    private static final double LEAST_FREE_SHARE = 1e-9;

    private final int user;
    private final boolean allowForOverlap;
    private final List<Direction> directions;
    private final ComplexMatrix steering;
    private final ComplexMatrix signal;
    private final ComplexMatrix beamSignal;
    private final double priorLogOdds;
    private final double channelPower;
    private final double[] logOdds;
    private final double[] powers;
    private final List<Integer> support = new ArrayList<>(List.of(0));
    private double noiseVariance;

    /**
     * Prepares the inference; the user's direct path is added as a direction that is always on.
     *
     * @param allowForOverlap whether a direction that the active ones can imitate keeps its prior, or is ruled out
     */
    PilotScvbi(
            Observation observation,
            int user,
            List<Direction> candidates,
            double priorProbability,
            boolean allowForOverlap) {
        this.allowForOverlap = allowForOverlap;
        this.user = user;
        directions = Stream.concat(
                        Stream.of(observation
                                .frame()
                                .priors()
                                .userPositions()
                                .get(user)
                                .direction()),
                        candidates.stream())
                .toList();
        steering = observation.aperture().steer(directions);
        signal = pilotSnapshots(observation.pilotsOnly(), user);
        beamSignal = steering.dotRows(signal);
        priorLogOdds = LogOdds.logit(priorProbability);
        channelPower =
                Math.max(signal.energy() / Math.max(1, signal.rows() * signal.columns()), Observation.LEAST_NOISE);
        noiseVariance = channelPower;
        logOdds = new double[directions.size()];
        powers = new double[directions.size()];
        Arrays.fill(powers, channelPower);
    }

    /** Returns snapshots × antennas. The pilot's phase needs no removal, because each snapshot has its own gains. */
    private static ComplexMatrix pilotSnapshots(Observation pilots, int user) {
        List<ComplexVector> snapshots = new ArrayList<>();
        for (SignalBlock block : pilots.involving(Set.of(user)).blocks()) {
            for (ComplexMatrix received : block.received()) {
                IntStream.range(0, block.slots()).mapToObj(received::column).forEach(snapshots::add);
            }
        }
        return new ComplexMatrix(snapshots.size(), pilots.aperture().antennas(), snapshots::get);
    }

    /** Returns the candidates whose posterior probability is at least the given one. */
    List<Arrival> arrivals(double leastProbability) {
        int most = Math.max(1, steering.columns() / 2);
        for (int round = 0; round < 2 * most; round++) {
            updatePosteriors();
            if (!updateSupport(most)) {
                break;
            }
        }
        return IntStream.range(1, directions.size())
                .filter(l -> LogOdds.logistic(logOdds[l]) >= leastProbability)
                .mapToObj(l -> new Arrival(user, directions.get(l), powers[l]))
                .toList();
    }

    /** Neighbouring directions explain the same signal, so the support changes by one at a time. */
    private boolean updateSupport(int most) {
        Comparator<Integer> byOdds = Comparator.comparingDouble(l -> logOdds[l]);
        Optional<Integer> weakest = support.stream().skip(1).min(byOdds).filter(l -> logOdds[l] < 0);
        Optional<Integer> strongest = IntStream.range(1, directions.size())
                .boxed()
                .filter(l -> !support.contains(l))
                .max(byOdds)
                .filter(l -> logOdds[l] > 0 && support.size() < most);
        if (strongest.isPresent()) {
            return support.add(strongest.get());
        }
        return weakest.isPresent() && support.remove(weakest.get());
    }

    private void updatePosteriors() {
        int[] active = support.stream().mapToInt(Integer::intValue).toArray();
        ComplexMatrix activeSteering = steering.selectRows(active);
        ComplexMatrix overlap = steering.dotRows(activeSteering);
        double[] ridge = Arrays.stream(active)
                .mapToDouble(l -> noiseVariance / powers[l])
                .toArray();
        ComplexMatrix inverse =
                new ComplexCholesky(overlap.selectRows(active).copy().addToDiagonal(i -> ridge[i])).inverse();
        ComplexMatrix regression = overlap.times(inverse);
        ComplexMatrix gains = inverse.times(beamSignal.selectRows(active));
        double residual = ComplexMatrix.product(gains, MatrixForm.TRANSPOSE, activeSteering, MatrixForm.PLAIN)
                .addScaled(-1, signal)
                .energy();
        int antennas = steering.columns();
        noiseVariance = residual / Math.max(1, signal.rows() * (antennas - active.length)) + Observation.LEAST_NOISE;
        ComplexMatrix left = beamSignal.copy().addScaled(-1, overlap.times(gains));
        for (int l = 0; l < directions.size(); l++) {
            // What the pilots say about this direction's gains, with its own prior left out.
            int place = support.indexOf(l);
            double free = antennas;
            if (place >= 0) {
                free = allowForOverlap ? 1 / inverse.row(place).re[place] - ridge[place] : antennas;
                left.row(l).addScaled(free, gains.row(place));
            } else if (allowForOverlap) {
                free -= overlap.row(l).dot(regression.row(l)).re();
            }
            free = Math.max(free, LEAST_FREE_SHARE * antennas);
            weigh(l, free, left.row(l).energy() / (free * noiseVariance));
        }
    }

    /**
     * Updates a direction's support bit and precision as one.
     *
     * @param free the energy of its response that the other directions cannot imitate
     * @param energy the signal's energy along that part, in units of the noise
     */
    private void weigh(int direction, double free, double energy) {
        double evidence = Double.NEGATIVE_INFINITY;
        double likeliest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < QUANTILES; i++) {
            double power = ACTIVE_RATE * channelPower / -Math.log((i + 0.5) / QUANTILES);
            double snr = free * power / noiseVariance;
            double llr = energy * snr / (1 + snr) - signal.rows() * Math.log1p(snr);
            evidence = LogOdds.logSum(evidence, llr);
            if (llr > likeliest) {
                likeliest = llr;
                powers[direction] = power;
            }
        }
        logOdds[direction] = priorLogOdds + evidence - Math.log(QUANTILES);
    }
}

package org.isacbench.baselines;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.paths.DictionaryRay;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.sparse.BilinearVbi;
import org.isacbench.receivers.sparse.Realignment;

/**
 * Sparse Bayesian learning of each user's gains on a fixed angle-delay grid, jointly with the data. It is our
 * reconstruction of a baseline in Liu, Xu, Xu and Caire (arXiv 2502.00811).
 *
 * <p>On each resource element y = Σ h_k·x_k + noise of precision γ, on M antennas. A user's channel is
 * h_k[n] = Σ g_p·a(u_p, v_p)·exp(-j2π·f_n·τ_p) over an {@link AngleDelayGrid}, and g_p is CN(0, 1/α_p). Mean-field
 * variational Bayes alternates the data x, the noise, and
 *
 * <pre>Σ_g = (γ·E[ΦᴴΦ] + diag α)⁻¹,   ĝ = γ·Σ_g·E[Φ]ᴴ·y,   α_p = 1 / E|g_p|²</pre>
 *
 * where Φ, samples × paths, holds each path's response times its user's symbols.
 *
 * <p>The Gamma priors drive most precisions α to infinity, so only the grid points with a finite one are kept, as in
 * Tipping and Faul's fast marginal likelihood method: each iteration admits the best other point and drops those that
 * have faded.
 */
final class VbCesd {
    private static final int INNER_ITERATIONS = 3;

    /** A gain whose energy is below this many times its noise is on its way to 0. */
    private static final double FADED = 1;

    private final Observation observation;
    private final AngleDelayGrid grid;
    private final BilinearVbi vbi;
    private double[] precisions;
    private Detector detector = BaselineProvider.MMSE;

    VbCesd(Observation observation, AngleDelayGrid grid, BilinearVbi fromPilots) {
        this.observation = observation;
        this.grid = grid;
        precisions = reciprocals(fromPilots.gainEnergies());
        fromPilots.updateNoise();
        vbi = new BilinearVbi(
                new Dictionary(observation, fromPilots.dictionary().rays()),
                fromPilots.gains(),
                fromPilots.noisePrecision());
        vbi.updateData(BaselineProvider.MMSE);
    }

    BilinearVbi vbi() {
        return vbi;
    }

    boolean onConstellation() {
        return detector != BaselineProvider.MMSE;
    }

    void switchTo(Detector constellation) {
        detector = constellation;
        vbi.updateData(detector);
    }

    void iterate() {
        exchangeRays(grid.strongestNew(vbi, 1 / vbi.noisePrecision()));
        for (int i = 0; i < INNER_ITERATIONS; i++) {
            vbi.updateGainsExactly(precisions);
            precisions = reciprocals(vbi.gainEnergies());
            vbi.updateData(detector);
            vbi.updateNoise();
        }
        if (observation.hasData() && !onConstellation()) {
            realign();
            vbi.updateData(BaselineProvider.MMSE);
        }
    }

    private void exchangeRays(List<DictionaryRay> admitted) {
        List<DictionaryRay> rays = vbi.dictionary().rays();
        int[] kept = IntStream.range(0, rays.size())
                .filter(p -> vbi.gains().energy(p) * vbi.information(p) > FADED)
                .toArray();
        List<DictionaryRay> next = Stream.concat(Arrays.stream(kept).mapToObj(rays::get), admitted.stream())
                .toList();
        double[] old = precisions;
        double vague = 1 / observation.channelPower(1 / vbi.noisePrecision());
        precisions = IntStream.range(0, next.size())
                .mapToDouble(i -> i < kept.length ? old[kept[i]] : vague)
                .toArray();
        vbi.replace(
                new Dictionary(observation, next),
                new ComplexVector(next.size())
                        .setAll(
                                IntStream.range(0, kept.length).toArray(),
                                vbi.gains().select(kept)));
    }

    /** The same help that EM-Turbo-BiSVBI gets; a user's whole grid moves with its clock offset. */
    private void realign() {
        ComplexVector gains = vbi.gains().copy();
        double[] shifts = new double[observation.users()];
        for (int user = 0; user < shifts.length; user++) {
            Realignment correction =
                    Realignment.of(user, true, observation, vbi.response(), vbi.symbols(), vbi.noisePrecision());
            correction.turn(gains, vbi.dictionary().raysOf(user));
            shifts[user] = correction.shiftM();
            grid.shift(user, shifts[user]);
        }
        vbi.replace(
                new Dictionary(
                        observation,
                        vbi.dictionary().rays().stream()
                                .map(ray -> new DictionaryRay(
                                        ray.user(), ray.direction(), ray.delayM() + shifts[ray.user()]))
                                .toList()),
                gains);
    }

    private static double[] reciprocals(double[] energies) {
        return Arrays.stream(energies).map(energy -> 1 / energy).toArray();
    }
}

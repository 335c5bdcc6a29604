package org.isacbench.bisvbi;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.Settings;
import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.geometry.PathLink;
import org.isacbench.receivers.sparse.BilinearVbi;

/**
 * The paper's Module A, bilinear subspace variational Bayesian inference (BiSVBI): I rounds over the five posteriors. Each
 * update is the optimum of Eq. (25), or for the gains and the data that of Lemma 2.
 *
 * <p><b>Model.</b> y = A(x)·α + noise is linear in the U gains α for given symbols x, and in x for given gains. The
 * posterior is taken to be q(α)·q(ρ)·q(s)·q(x)·q(γ).
 *
 * <p><b>Formula.</b> The gains' mean solves W·μ = ⟨γ⟩·⟨A⟩ᴴ·y, with the U × U matrix W = ⟨γ⟩·⟨AᴴA⟩ + diag⟨ρ⟩. The data's solves the
 * like K × K system on each resource element. 1/⟨γ⟩ is the mean of ⟨|y - A·α|²⟩.
 */
final class ModuleA {
    private final GainSolver gainSolver;
    private final int rounds;
    private final double supportThreshold;
    private final boolean supportInEveryRound;

    ModuleA(Settings settings, GainSolver gainSolver) {
        this.gainSolver = gainSolver;
        rounds = settings.get(BisvbiParameters.INNER_ITERATIONS);
        supportThreshold = settings.get(GridParameters.SUPPORT_THRESHOLD);
        supportInEveryRound = settings.get(BisvbiParameters.INNER_SUPPORT_UPDATE);
    }

    void run(GridState state, Detector detector) {
        BilinearVbi vbi = state.vbi();
        SupportPosterior posterior = state.posterior();
        for (int round = 1; round <= rounds; round++) {
            gainSolver.update(vbi, posterior.precisions(), state.support()); // q(α), Eq. (28)
            posterior.update(vbi.gainEnergies()); // q(ρ), Eq. (33), and q(s), Eq. (35)
            vbi.updateData(detector); // q(x), Eq. (37)
            vbi.updateNoise(); // q(γ), Eq. (38)
            if (supportInEveryRound || round == rounds) {
                updateSupport(state); // Ŝ, Eq. (32)
            }
        }
    }

    /**
     * Eq. (32), with ε in units of the variance that noise gives a gain. Direct paths stay in the support, because the
     * clock offsets are fitted on them.
     */
    private void updateSupport(GridState state) {
        List<PathLink> links = state.grid().links();
        BilinearVbi vbi = state.vbi();
        IntToDoubleFunction strength = p ->
                links.get(p).isDirect() ? Double.POSITIVE_INFINITY : vbi.gains().energy(p) * vbi.information(p);
        state.setSupport(IntStream.range(0, links.size())
                .filter(p -> strength.applyAsDouble(p) > supportThreshold)
                .boxed()
                .sorted(Comparator.comparingDouble(p -> -strength.applyAsDouble(p)))
                .limit(state.mostSupport())
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray());
    }
}

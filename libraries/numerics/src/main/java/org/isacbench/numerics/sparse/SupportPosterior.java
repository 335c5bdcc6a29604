package org.isacbench.numerics.sparse;

import java.util.function.IntToDoubleFunction;

/**
 * The posteriors of each gain's precision ρ and support bit s. The precision's prior is Gamma(1, b) if s = 1 and
 * Gamma(1, b̄) if s = 0.
 */
public final class SupportPosterior {
    private final boolean asBlock;
    private final double[] priorLogOdds;
    private final double[] logRatios;
    private final double[] probabilities;
    private final double[] precisions;
    private final double[] inactiveRates;
    private double activeRate;

    /**
     * Starts with everything off.
     *
     * @param asBlock whether to update q(ρ, s) as one; apart, an entry that is on can never turn off
     */
    public SupportPosterior(double[] priorLogOdds, boolean asBlock) {
        this.asBlock = asBlock;
        this.priorLogOdds = priorLogOdds.clone();
        logRatios = new double[priorLogOdds.length];
        probabilities = new double[priorLogOdds.length];
        precisions = new double[priorLogOdds.length];
        inactiveRates = new double[priorLogOdds.length];
    }

    /** Sets b and each entry's b̄. An entry that is off keeps its place relative to b̄. */
    public void setRates(double active, IntToDoubleFunction inactive) {
        activeRate = active;
        for (int p = 0; p < precisions.length; p++) {
            double rate = inactive.applyAsDouble(p);
            if (probabilities[p] < 0.5) {
                precisions[p] = inactiveRates[p] == 0 ? 1 / rate : precisions[p] * inactiveRates[p] / rate;
            }
            inactiveRates[p] = rate;
        }
    }

    /** Makes an entry certainly on or off until the next update. */
    public void force(int entry, boolean active) {
        probabilities[entry] = active ? 1 : 0;
        precisions[entry] = 1 / (active ? activeRate : inactiveRates[entry]);
    }

    /** Updates q(ρ) and q(s), given ⟨|α|²⟩. */
    public void update(double[] energies) {
        for (int p = 0; p < energies.length; p++) {
            double on = activeRate + energies[p];
            double off = inactiveRates[p] + energies[p];
            if (asBlock) {
                logRatios[p] = Math.log(activeRate / inactiveRates[p] * (off / on) * (off / on));
                probabilities[p] = logistic(priorLogOdds[p] + logRatios[p]);
                precisions[p] = 2 * probabilities[p] / on + 2 * (1 - probabilities[p]) / off;
            } else {
                precisions[p] = 2 / (probabilities[p] * on + (1 - probabilities[p]) * off);
                logRatios[p] =
                        Math.log(activeRate / inactiveRates[p]) - (activeRate - inactiveRates[p]) * precisions[p];
                probabilities[p] = logistic(priorLogOdds[p] + logRatios[p]);
            }
        }
    }

    /** Takes Module B's messages as the prior. */
    public void setPrior(double[] logOdds) {
        System.arraycopy(logOdds, 0, priorLogOdds, 0, priorLogOdds.length);
    }

    /** Returns the messages to Module B: the posterior's log-odds less the prior's; not a copy. */
    public double[] extrinsicLogRatios() {
        return logRatios;
    }

    /** Returns ⟨ρ⟩; not a copy. */
    public double[] precisions() {
        return precisions;
    }

    public double probability(int entry) {
        return probabilities[entry];
    }

    public static double logistic(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    public static double logit(double probability) {
        return Math.log(probability / (1 - probability));
    }
}

package org.isacbench.bisvbi;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.isacbench.receivers.sparse.LogOdds;

/**
 * The posteriors of each gain's precision ρ and support bit s. The precision's prior is Gamma(1, b) if s = 1 and
 * Gamma(1, b̄) if s = 0, Eq. (12), and the gain's is Gaussian, Eq. (11).
 */
final class SupportPosterior {
    /** How q(ρ) and q(s) are updated. */
    enum Update {
        /** One after the other, as printed. An entry that is on can then never turn off. */
        IN_TURN,
        /** As one block, q(ρ, s). */
        TOGETHER
    }

    private final Update update;
    private double[] priorLogOdds;
    private double[] llrs;
    private double[] probabilities;
    private double[] precisions;
    private double[] inactiveRates;
    private double activeRate;

    /** Starts with everything off. */
    SupportPosterior(double[] priorLogOdds, Update update) {
        this.update = update;
        this.priorLogOdds = priorLogOdds.clone();
        llrs = new double[priorLogOdds.length];
        probabilities = new double[priorLogOdds.length];
        precisions = new double[priorLogOdds.length];
        inactiveRates = new double[priorLogOdds.length];
    }

    /** Keeps some entries, and appends so many new ones, which are off and have even odds. */
    void keep(int[] entries, int added) {
        UnaryOperator<double[]> kept = values ->
                Arrays.copyOf(Arrays.stream(entries).mapToDouble(p -> values[p]).toArray(), entries.length + added);
        priorLogOdds = kept.apply(priorLogOdds);
        llrs = kept.apply(llrs);
        probabilities = kept.apply(probabilities);
        precisions = kept.apply(precisions);
        inactiveRates = kept.apply(inactiveRates);
    }

    /** Sets b and each entry's b̄. An entry that is off keeps its place relative to b̄. */
    void setRates(double active, IntToDoubleFunction inactive) {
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
    void force(int entry, boolean active) {
        probabilities[entry] = active ? 1 : 0;
        precisions[entry] = 1 / (active ? activeRate : inactiveRates[entry]);
    }

    /** Updates q(ρ) and q(s), given ⟨|α|²⟩. */
    void update(double[] energies) {
        for (int p = 0; p < energies.length; p++) {
            double on = activeRate + energies[p];
            double off = inactiveRates[p] + energies[p];
            if (update == Update.TOGETHER) {
                llrs[p] = Math.log(activeRate / inactiveRates[p] * (off / on) * (off / on));
                probabilities[p] = LogOdds.logistic(priorLogOdds[p] + llrs[p]);
                precisions[p] = 2 * probabilities[p] / on + 2 * (1 - probabilities[p]) / off;
            } else {
                // The mean of q(ρ), Eq. (33), with the shape and rate of Eq. (34).
                precisions[p] = 2 / (probabilities[p] * on + (1 - probabilities[p]) * off);
                // q(s), Eq. (35), with the probability of Eq. (36); the ratio is ln(C / C̄).
                llrs[p] = Math.log(activeRate / inactiveRates[p]) - (activeRate - inactiveRates[p]) * precisions[p];
                probabilities[p] = LogOdds.logistic(priorLogOdds[p] + llrs[p]);
            }
        }
    }

    /** Takes Module B's messages as the prior, Eq. (20). */
    void setPrior(double[] logOdds) {
        System.arraycopy(logOdds, 0, priorLogOdds, 0, priorLogOdds.length);
    }

    /** Returns the messages to Module B, Eq. (19): the posterior's log-odds less the prior's; not a copy. */
    double[] extrinsicLlrs() {
        return llrs;
    }

    /** Returns ⟨ρ⟩; not a copy. */
    double[] precisions() {
        return precisions;
    }

    double probability(int entry) {
        return probabilities[entry];
    }
}

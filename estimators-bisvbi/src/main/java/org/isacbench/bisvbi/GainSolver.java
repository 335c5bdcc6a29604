package org.isacbench.bisvbi;

import org.isacbench.receivers.sparse.BilinearVbi;

/** How Module A finds q(α) of Eq. (28), whose mean is W⁻¹b. */
interface GainSolver {
    /** Updates the gains' means and variances, given the precisions ⟨ρ⟩ and the estimated support Ŝ. */
    void update(BilinearVbi vbi, double[] precisions, int[] support);

    /** Refuses a grid that is too large for this solver. */
    default void requireRoomFor(int unknowns) {}
}

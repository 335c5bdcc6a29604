package org.isacbench.bisvbi;

import java.util.Locale;
import org.isacbench.api.InvalidInputException;
import org.isacbench.receivers.sparse.BilinearVbi;

/** Inverts all of W, as EM-Turbo-BiVBI does. */
final class ExactInverse implements GainSolver {
    @Override
    public void update(BilinearVbi vbi, double[] precisions, int[] support) {
        vbi.updateGainsExactly(precisions);
    }

    /** W takes 16 bytes an entry, and the pieces from which it is built up to as much again. */
    @Override
    public void requireRoomFor(int unknowns) {
        double neededMb = 32.0 * unknowns * unknowns / (1 << 20);
        double heapMb = (double) Runtime.getRuntime().maxMemory() / (1 << 20);
        if (neededMb > heapMb) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "the exact inverse of %d unknowns needs %.0f MB for each thread, but the heap is %.0f MB; use a smaller grid, em-turbo-bisvbi, or a larger -Xmx in JAVA_OPTS",
                    unknowns,
                    neededMb,
                    heapMb));
        }
    }
}

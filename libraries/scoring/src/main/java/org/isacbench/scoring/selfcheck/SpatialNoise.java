package org.isacbench.scoring.selfcheck;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.signal.ModelOrder;

/**
 * Reads the noise from the small eigenvalues of blocks of neighbouring elements, where antennas outnumber users. Taking r
 * signals out of a p×n block leaves (p − r)(n − r) values of noise. A signal too weak to be counted only raises the reading.
 */
final class SpatialNoise {
    /** Wider than the other readings', since noise that differs between the antennas lowers this one. */
    private static final double ALLOWANCE = 1.3;

    private static final int LEAST_ELEMENTS = 16;
    private static final int ELEMENTS_PER_USER = 3;

    /** From this size on, a block can spare dimensions for a channel that changes within it. */
    private static final int ROOMY = 8;

    private SpatialNoise() {}

    static Optional<NoiseReading> of(ResourceElements grid, int values) {
        int least = Math.max(LEAST_ELEMENTS, ELEMENTS_PER_USER * grid.frame.users());
        // The noise's eigenvalues in a square block spread down to 0, and the larger ones would be taken for signals.
        int size =
                Math.min(grid.used.length, grid.antennas() < 2 * least ? Math.max(least, 2 * grid.antennas()) : least);
        int side = Math.min(size, grid.antennas());
        int length = Math.max(size, grid.antennas());
        double energy = 0;
        double freedom = 0;
        for (int i : ResourceElements.spread(grid.used.length / size, 1 + values / (size * grid.antennas()))) {
            int[] elements = Arrays.copyOfRange(grid.used, i * size, (i + 1) * size);
            int users = (int) IntStream.range(0, grid.frame.users())
                    .filter(k -> IntStream.of(elements).anyMatch(at -> grid.sends(at, k)))
                    .count();
            if (users < side) {
                ComplexMatrix block =
                        grid.received(elements).in(side == size ? MatrixForm.TRANSPOSE : MatrixForm.PLAIN);
                double[] eigenvalues = HermitianEigen.valuesOf(block.dotRows(block));
                int signals =
                        Math.min(ModelOrder.mdl(eigenvalues, length), side < ROOMY ? users : Math.max(users, side / 2));
                energy += Math.max(0, Arrays.stream(eigenvalues, signals, side).sum());
                freedom += (side - signals) * (length - signals);
            }
        }
        return NoiseReading.of(energy, freedom, ALLOWANCE);
    }
}

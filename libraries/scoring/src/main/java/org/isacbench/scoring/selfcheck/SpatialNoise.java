package org.isacbench.scoring.selfcheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.scoring.selfcheck.ResourceGrid.Element;

/** Reads the noise from the small eigenvalues of blocks of neighbouring elements, where antennas outnumber users. */
final class SpatialNoise {
    /** Wider than the other readings', since noise that differs between the antennas lowers this one. */
    private static final double ALLOWANCE = 1.3;

    private static final int LEAST_ELEMENTS = 16;
    private static final int ELEMENTS_PER_USER = 3;
    private static final int ENOUGH_VALUES = 3000;

    /** From this size on, a block can spare dimensions for a channel that changes within it. */
    private static final int ROOMY = 8;

    private static final int ROUNDS = 6;

    /**
     * The eigenvalues of a block's smaller Gram matrix, falling.
     *
     * @param length the block's longer side
     * @param mostSignals how many of them may be signal
     */
    private record Block(double[] eigenvalues, int length, int mostSignals) {}

    private SpatialNoise() {}

    static Optional<NoiseReading> of(ResourceGrid grid) {
        List<Element> used = grid.elements().stream().filter(Element::isUsed).toList();
        int size = Math.min(
                used.size(),
                Math.max(LEAST_ELEMENTS, ELEMENTS_PER_USER * grid.frame().users()));
        List<List<Element>> groups = IntStream.range(0, used.size() / size)
                .mapToObj(i -> used.subList(i * size, (i + 1) * size))
                .toList();
        List<Block> blocks = new ArrayList<>();
        for (List<Element> group : ResourceGrid.spread(groups, 1 + ENOUGH_VALUES / (size * grid.antennas()))) {
            block(grid, group).ifPresent(blocks::add);
        }
        // With no noise assumed, every eigenvalue that may be signal is taken for it; the rounds give some back.
        Optional<NoiseReading> reading = read(blocks, 0);
        for (int round = 0; round < ROUNDS; round++) {
            reading = reading.flatMap(last -> read(blocks, last.variance()));
        }
        return reading;
    }

    private static Optional<Block> block(ResourceGrid grid, List<Element> group) {
        int users = (int) IntStream.range(0, grid.frame().users())
                .filter(k -> group.stream().anyMatch(at -> grid.sends(at, k)))
                .count();
        int side = Math.min(group.size(), grid.antennas());
        if (users >= side) {
            return Optional.empty();
        }
        double[][] rows = group.stream().map(grid::received).toArray(double[][]::new);
        return Optional.of(new Block(
                eigenvalues(rows.length == side ? rows : Phasors.transposed(rows)),
                Math.max(group.size(), grid.antennas()),
                side < ROOMY ? users : Math.max(users, side / 2)));
    }

    private static double[] eigenvalues(double[][] rows) {
        ComplexMatrix gram = new ComplexMatrix(rows.length, rows.length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                double[] entry = Phasors.inner(rows[i], rows[j]);
                gram.row(i).set(j, new Complex(entry[0], entry[1]));
            }
        }
        return Arrays.stream(HermitianEigen.valuesOf(gram)).map(x -> Math.max(0, x)).toArray();
    }

    /**
     * In a p×n block of unit noise, a signal of energy θ gives the eigenvalue θ + n + p + np/θ, or stays hidden below
     * the noise's edge (√n + √p)². So each visible one takes n + p − 1 values with it, and np/θ more of the noise.
     */
    private static Optional<NoiseReading> read(List<Block> blocks, double variance) {
        double energy = 0;
        double freedom = 0;
        for (Block block : blocks) {
            double[] eigenvalues = block.eigenvalues();
            int signals = 0;
            double n = block.length();
            double p = eigenvalues.length;
            for (; signals < block.mostSignals(); signals++, n--, p--) {
                double above = eigenvalues[signals] / variance - n - p;
                if (above <= 2 * Math.sqrt(n * p)) {
                    break;
                }
                energy += variance > 0 ? variance * 2 * n * p / (above + Math.sqrt(above * above - 4 * n * p)) : 0;
            }
            energy += Arrays.stream(eigenvalues, signals, eigenvalues.length).sum();
            freedom += n * p;
        }
        return NoiseReading.of(energy, freedom, ALLOWANCE);
    }
}

package org.isacbench.scoring.selfcheck;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.api.Estimate;
import org.isacbench.scoring.selfcheck.ResourceGrid.Element;

/**
 * Finds paths that are a quarter of a symbol late, or more. A comb or a cover code cannot tell them from early ones, so
 * such an estimate fits the pilots; and as it only turns or swaps the users' channels, it fits the data's span too.
 */
final class Aliases {
    /** The subcarriers of one transform, whose bins are so many parts of a symbol. */
    private static final int BINS = 16;

    private static final int FIRST_LATE_BIN = BINS / 4;

    /** The last bins are early paths, as a clock offset gives. */
    private static final int LAST_LATE_BIN = BINS - 3;

    /** The window leaks less than this from paths within a sixth of a symbol. */
    private static final double TOLERATED_SHARE = 0.15;

    private static final int ENOUGH_BLOCKS = 6;

    private Aliases() {}

    /** Returns the late paths as a misfit, if they are strong and a smooth channel explains the pilots without them. */
    static Optional<Misfit> of(ResourceGrid grid, Estimate estimate, Misfit pilots) {
        double share = lateShare(grid, estimate);
        double gainIfReal = share * pilots.signal();
        if (!(share > TOLERATED_SHARE && gainIfReal / 2 > pilots.limit() - pilots.noise())) {
            return Optional.empty();
        }
        return PilotFits.withinSymbols(grid)
                .filter(smooth -> smooth.variance() - Math.min(pilots.residual(), pilots.noise()) < gainIfReal / 2)
                .map(smooth ->
                        new Misfit(pilots.noise() + gainIfReal, pilots.signal(), pilots.noise(), pilots.limit()));
    }

    private static double lateShare(ResourceGrid grid, Estimate estimate) {
        List<Element> used = grid.elements().stream().filter(Element::isUsed).toList();
        int low = used.get(0).subcarrier();
        int blocks = (used.get(used.size() - 1).subcarrier() - low + 1) / BINS;
        int symbol = used.get(0).symbol();
        double late = 0;
        double all = 0;
        for (int block : ResourceGrid.spread(IntStream.range(0, blocks).boxed().toList(), ENOUGH_BLOCKS)) {
            for (int k = 0; k < grid.frame().users(); k++) {
                double[][] windowed = new double[BINS][];
                for (int i = 0; i < BINS; i++) {
                    Element at = new Element(symbol, low + block * BINS + i, false, false);
                    double hann = Math.pow(Math.sin(Math.PI * (i + 0.5) / BINS), 2);
                    windowed[i] = Phasors.times(hann, 0, grid.channel(estimate, at, k));
                    all += BINS * Phasors.energy(windowed[i]);
                }
                for (int bin = FIRST_LATE_BIN; bin <= LAST_LATE_BIN; bin++) {
                    late += energyIn(bin, windowed);
                }
            }
        }
        return late / all;
    }

    private static double energyIn(int bin, double[][] channel) {
        double[] sum = new double[channel[0].length];
        for (int i = 0; i < BINS; i++) {
            double phase = 2 * Math.PI * bin * i / BINS;
            Phasors.addTimes(sum, Math.cos(phase), Math.sin(phase), channel[i]);
        }
        return Phasors.energy(sum);
    }
}

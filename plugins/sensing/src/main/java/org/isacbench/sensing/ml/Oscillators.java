package org.isacbench.sensing.ml;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.isacbench.sensing.scan.Axis;
import org.isacbench.sensing.scan.SearchRegion;

/**
 * The users' frequency offsets, each defined as the shift of that user's channel that stands still. A first value is the
 * peak of the Doppler spectrum, summed in power over subcarriers and antennas. Gauss-Newton steps follow.
 */
final class Oscillators {
    private static final int OVERSAMPLING = 4;
    private static final int MOST_STEPS = 8;
    /** A still channel counts if its energy is this many deviations over that of noise. */
    private static final double SIGNIFICANT = 5;

    private final ReceivedGrid grid;
    private final double[] offsetsHz;
    private final List<Axis> axes;
    private final boolean[] locked;
    private boolean acquired;

    Oscillators(ReceivedGrid grid) {
        this.grid = grid;
        offsetsHz = new double[grid.users()];
        locked = new boolean[grid.users()];
        double limit = grid.frame().maxFrequencyOffsetHz();
        axes = IntStream.range(0, grid.users())
                .mapToObj(user -> new Axis(
                        SearchRegion.timesS(grid),
                        grid.symbols().stream()
                                .mapToDouble(symbol -> symbol.energySent(user))
                                .toArray(),
                        -limit,
                        limit,
                        OVERSAMPLING))
                .toList();
    }

    boolean drift() {
        return axes.stream().anyMatch(Axis::isSearched);
    }

    /** Says whether some user has an offset that no still path shows. */
    boolean isLost() {
        return IntStream.range(0, locked.length).anyMatch(user -> axes.get(user).isSearched() && !locked[user]);
    }

    /** Returns each user's phasor in each of the grid's symbols, which is 1 at the frame's start. */
    List<ComplexVector> turns() {
        double[] timesS = SearchRegion.timesS(grid);
        return Arrays.stream(offsetsHz)
                .mapToObj(offset -> ComplexVector.of(Arrays.stream(timesS)
                        .mapToObj(time -> Complex.phasor(2 * Math.PI * offset * time))
                        .toList()))
                .toList();
    }

    /** Fits the offsets to the symbols beside some moving paths, and returns the evidence with those offsets. */
    Evidence follow(List<SymbolPosterior> symbols, List<Atom> paths, boolean hasClutter) {
        if (!drift()) {
            return new Evidence(grid, symbols, turns(), hasClutter);
        }
        if (!acquired) {
            Evidence plain = new Evidence(grid, symbols, turns(), false);
            Arrays.setAll(offsetsHz, user -> acquire(plain, user));
            acquired = true;
        }
        List<Atom> moving = paths.stream()
                .filter(atom -> hasClutter || atom.region.doppler().distance(atom.dopplerHz, 0) > 1)
                .toList();
        Evidence evidence = new Evidence(grid, symbols, turns(), true);
        for (int count = 0; count < MOST_STEPS && step(PathFit.of(evidence, moving)); count++) {
            evidence = new Evidence(grid, symbols, turns(), true);
        }
        return hasClutter ? evidence : new Evidence(grid, symbols, turns(), false);
    }

    private double acquire(Evidence evidence, int user) {
        Axis axis = axes.get(user);
        int[] bins = axis.bins();
        double[] spectrum = new double[bins.length];
        double noise = 0;
        for (int m = 0; m < grid.antennas(); m++) {
            ComplexMatrix sums = axis.transform(evidence.matched(user, m).in(MatrixForm.TRANSPOSE), bins);
            RealCholesky.addScaled(spectrum, 1, sums.dotColumns(sums).re, bins.length);
            noise += evidence.matched(user, m).energy();
        }
        int best = IntStream.range(0, bins.length)
                .reduce((a, b) -> spectrum[b] > spectrum[a] ? b : a)
                .orElseThrow();
        locked[user] = axis.isSearched()
                && spectrum[best] > noise * (1 + SIGNIFICANT / Math.sqrt((double) grid.antennas() * grid.width()));
        return locked[user] ? axis.clamp(axis.at(bins[best])) : 0;
    }

    /** Takes a step for each user, and says whether any was worth taking. */
    private boolean step(PathFit fit) {
        FittedChannel channel = new FittedChannel(fit);
        double[] steps = new double[offsetsHz.length];
        double gain = 0;
        for (int user = 0; user < steps.length; user++) {
            if (locked[user]) {
                ComplexMatrix still = fit.evidence.still(user);
                ComplexVector powers = still.dotColumns(still);
                double[] rates = axes.get(user).rates();
                double slope = 0;
                double energy = 0;
                for (int t = 0; t < rates.length; t++) {
                    slope += rates[t]
                            * Arrays.stream(still.dotColumns(channel.residual(user, t)).im)
                                    .sum();
                    energy +=
                            powers.dot(fit.evidence.moments(user, user).row(t)).re();
                }
                steps[user] = slope / (energy * Math.pow(axes.get(user).spread(), 2));
                gain += steps[user] * slope;
            }
        }
        boolean worthwhile = gain > 0.1 * fit.noiseVariance();
        Arrays.setAll(offsetsHz, user -> offsetsHz[user] + (worthwhile ? steps[user] : 0));
        return worthwhile;
    }
}

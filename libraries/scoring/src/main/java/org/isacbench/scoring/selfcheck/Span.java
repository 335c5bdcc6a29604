package org.isacbench.scoring.selfcheck;

import java.util.ArrayList;
import java.util.List;

/** The span of some {@link Phasors}, by Gram and Schmidt's method. */
final class Span {
    /** A vector with a smaller share of its energy outside the span lies in it, but for rounding. */
    private static final double DEPENDENT = 1e-12;

    private final List<double[]> basis = new ArrayList<>();

    void add(double[] vector) {
        double[] rest = outside(vector);
        double energy = Phasors.energy(rest);
        if (energy > DEPENDENT * Phasors.energy(vector)) {
            basis.add(Phasors.times(1 / Math.sqrt(energy), 0, rest));
        }
    }

    int rank() {
        return basis.size();
    }

    double energyOutside(double[] vector) {
        return Phasors.energy(outside(vector));
    }

    private double[] outside(double[] vector) {
        double[] rest = vector.clone();
        for (double[] unit : basis) {
            double[] along = Phasors.inner(unit, rest);
            Phasors.addTimes(rest, -along[0], -along[1], unit);
        }
        return rest;
    }
}

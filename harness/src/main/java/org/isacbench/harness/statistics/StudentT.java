package org.isacbench.harness.statistics;

import org.apache.commons.math3.distribution.TDistribution;

/** Student's distribution, two-sided. */
final class StudentT {
    static final double SIGNIFICANCE_LEVEL = 0.05;

    private final TDistribution distribution;

    StudentT(double degreesOfFreedom) {
        // Nothing is sampled, and the default generator is slow to seed.
        distribution = new TDistribution(null, degreesOfFreedom);
    }

    /** Returns the half-width of the 95% interval, in standard errors. */
    double criticalValue() {
        return distribution.inverseCumulativeProbability(1 - SIGNIFICANCE_LEVEL / 2);
    }

    double pValue(double standardErrors) {
        return 2 * distribution.cumulativeProbability(-Math.abs(standardErrors));
    }
}

package org.isacbench.scoring.link;

/**
 * Recovers a posterior over the constellation from its mean and variance, as the distribution of greatest entropy that
 * has them. That is the posterior itself if it came from a Gaussian likelihood.
 */
final class MomentFit {
    /** Moments may have been stored in single precision. */
    private static final double ROUNDING = 1e-5;

    private static final double CONVERGED = 1e-5;
    private static final double RIDGE = 1e-12;
    private static final int MOST_STEPS = 20;

    private final Levels levels;
    private final Tilt real;
    private final Tilt imaginary;
    private double precision;

    MomentFit(Levels levels) {
        this.levels = levels;
        real = new Tilt();
        imaginary = new Tilt();
    }

    /** Says whether some distribution on the constellation has so small a variance around a mean. */
    boolean admits(double re, double im, double variance) {
        return variance + ROUNDING >= leastVariance(re) + leastVariance(im);
    }

    private double leastVariance(double mean) {
        double off = Math.abs(mean - levels.value(levels.nearest(mean)));
        boolean outside = Math.abs(mean) > levels.value(levels.count() - 1) + ROUNDING;
        return outside ? Double.POSITIVE_INFINITY : off * (levels.spacing() - off);
    }

    /** Minimises the convex dual by Newton's method, and leaves the answer in {@link #weights}. */
    void fit(double re, double im, double variance) {
        double squaredSpacing = levels.spacing() * levels.spacing();
        precision = Math.min(Math.max(0, 1 / variance - 1), Math.log1p(4 * squaredSpacing / variance) / squaredSpacing);
        real.start(re);
        imaginary.start(im);
        double cost = cost(0, 0, variance);
        for (int step = 0; step < MOST_STEPS; step++) {
            double slope = variance - real.spreadOnceCentred() - imaginary.spreadOnceCentred();
            double curvature = real.curvature() + imaginary.curvature() + RIDGE;
            // With two levels the mean settles the variance.
            double change = levels.count() == 2 ? 0 : -slope / curvature;
            if (real.aim(change) + imaginary.aim(change) - slope * change < CONVERGED) {
                return;
            }
            double length = 1;
            double next = cost(length, change, variance);
            while (!(next < cost) && length > 0) {
                length = length > 1e-6 ? length / 4 : 0;
                next = cost(length, change, variance);
            }
            cost = next;
            precision += length * change;
            real.tilt += length * real.step;
            imaginary.tilt += length * imaginary.step;
        }
    }

    /** Returns the levels' relative probabilities on axis 0, the real one, or 1. */
    double[] weights(int axis) {
        return axis == 0 ? real.weights : imaginary.weights;
    }

    private double cost(double length, double change, double variance) {
        double tried = precision + length * change;
        return real.logSum(length, tried) + imaginary.logSum(length, tried) + tried * variance;
    }

    /** One axis, whose levels have the weights exp(tilt·u − precision·u²) at a distance u from the mean. */
    private final class Tilt {
        private final double[] weights = new double[levels.count()];
        private double mean;
        private double tilt;
        private double step;

        /** The means of u and u², the variance of u, its covariance with u², and the variance of u². */
        private double first;

        private double second;
        private double spread;
        private double skew;
        private double tails;

        void start(double target) {
            mean = target;
            tilt = 0;
            step = 0;
        }

        double logSum(double length, double sharpness) {
            double tried = tilt + length * step;
            double most = levels.weigh(tried / 2 + sharpness * mean, sharpness, weights);
            double total = 0;
            double third = 0;
            double fourth = 0;
            first = 0;
            second = 0;
            for (int i = 0; i < weights.length; i++) {
                double u = levels.value(i) - mean;
                total += weights[i];
                first += weights[i] * u;
                second += weights[i] * u * u;
                third += weights[i] * u * u * u;
                fourth += weights[i] * u * u * u * u;
            }
            first /= total;
            second /= total;
            spread = Math.max(0, second - first * first) + RIDGE;
            skew = third / total - first * second;
            tails = fourth / total - second * second;
            return most + Math.log(total) - (tried + sharpness * mean) * mean;
        }

        /** Returns the mean of u² that is expected once the tilt has brought that of u to 0. */
        double spreadOnceCentred() {
            return second - skew * first / spread;
        }

        double curvature() {
            return Math.max(0, tails - skew * skew / spread);
        }

        /** Sets the tilt's step for a change of the precision, and returns its part of Newton's decrement. */
        double aim(double change) {
            step = (skew * change - first) / spread;
            return first * first / spread;
        }
    }
}

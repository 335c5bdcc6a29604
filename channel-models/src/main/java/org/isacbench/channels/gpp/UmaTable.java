package org.isacbench.channels.gpp;

import java.util.List;

/**
 * Table 7.5-6 for an outdoor user of an urban macro cell. Frequencies enter as {@code lgF}, log10 of gigahertz.
 *
 * @param delayScaling r_τ
 * @param azimuthScaling C_φ without a line of sight, for this many clusters
 * @param zenithScaling C_θ likewise
 * @param variates shadow fading in dB, K-factor in dB, and log10 of the delay, azimuth and zenith spreads
 * @param userVariates log10 of the azimuth and zenith spreads at the user
 * @param crossCorrelation among the variates, and then the user variates
 */
record UmaTable(
        boolean lineOfSight,
        int clusters,
        double delayScaling,
        double clusterAzimuthSpreadDeg,
        double azimuthScaling,
        double zenithScaling,
        List<Variate> variates,
        List<Variate> userVariates,
        CorrelatedNormals crossCorrelation) {
    /** A normal variable whose correlation between two users falls to 1/e at a distance. */
    record Variate(double deviation, double correlationM) {}

    static final double CLUSTER_SHADOWING_DB = 3;
    private static final double UPPER_DECILE = 1.2816;

    static final UmaTable LOS = new UmaTable(
            true,
            12,
            2.5,
            5,
            1.146,
            1.104,
            List.of(
                    new Variate(4, 37),
                    new Variate(3.5, 12),
                    new Variate(0.66, 30),
                    new Variate(0.28, 18),
                    new Variate(0.40, 15)),
            List.of(new Variate(0.20, 15), new Variate(0.16, 15)),
            new CorrelatedNormals(new double[][] {
                {1},
                {0, 1},
                {-0.4, -0.4, 1},
                {-0.5, 0, 0.4, 1},
                {0, 0, -0.2, 0.5, 1},
                {-0.5, -0.2, 0.8, 0, -0.3, 1},
                {-0.8, 0, 0, 0, 0, 0.4, 1}
            }));

    /** There is no K-factor here; its variate only keeps the others in their places. */
    static final UmaTable NLOS = new UmaTable(
            false,
            20,
            2.3,
            2,
            1.289,
            1.178,
            List.of(
                    new Variate(6, 50),
                    new Variate(0, 50),
                    new Variate(0.39, 40),
                    new Variate(0.28, 50),
                    new Variate(0.49, 50)),
            List.of(new Variate(0.11, 50), new Variate(0.16, 50)),
            new CorrelatedNormals(new double[][] {
                {1},
                {0, 1},
                {-0.4, 0, 1},
                {-0.6, 0, 0.4, 1},
                {0, 0, -0.5, 0.5, 1},
                {0, 0, 0.6, 0.4, 0, 1},
                {-0.4, 0, 0, -0.1, 0, 0, 1}
            }));

    /** Returns the means of the {@link #variates}. */
    double[] means(UmaSite site) {
        double lgF = lgF(site);
        return lineOfSight
                ? new double[] {0, 9, -6.955 - 0.0963 * lgF, 1.06 + 0.1114 * lgF, meanLgZenithSpread(site)}
                : new double[] {0, 0, -6.28 - 0.204 * lgF, 1.5 - 0.1144 * lgF, meanLgZenithSpread(site)};
    }

    /** Returns the means of the {@link #userVariates}. */
    double[] userMeans(UmaSite site) {
        double lgF = lgF(site);
        return lineOfSight ? new double[] {1.81, 0.95} : new double[] {2.08 - 0.27 * lgF, 1.512 - 0.3236 * lgF};
    }

    /** Returns the delay spread that one link in ten exceeds. */
    double longDelaySpreadS(UmaSite site) {
        return StrictMath.pow(
                10, means(site)[2] + UPPER_DECILE * variates.get(2).deviation());
    }

    Angles clusterSpreadAtUser() {
        return new Angles(lineOfSight ? 11 : 15, 7);
    }

    Angles clusterSpread(UmaSite site) {
        return new Angles(clusterAzimuthSpreadDeg, 3.0 / 8 * StrictMath.pow(10, meanLgZenithSpread(site)));
    }

    double clusterDelaySpreadS(UmaSite site) {
        return 1e-9 * Math.max(0.25, 6.5622 - 3.4084 * lgF(site));
    }

    /** Table 7.5-7: without a line of sight the signal comes over the roofs, from above the user. */
    double zenithOffsetDeg(UmaSite site) {
        if (lineOfSight) {
            return 0;
        }
        double lgF = lgF(site);
        double exponent = (0.208 * lgF - 0.782) * StrictMath.log10(Math.max(25, site.groundDistanceM()))
                - 0.13 * lgF
                + 2.03
                - 0.07 * site.raisedM();
        return 7.66 * lgF - 5.96 - StrictMath.pow(10, exponent);
    }

    /** Table 7.5-7. */
    private double meanLgZenithSpread(UmaSite site) {
        return Math.max(-0.5, (lineOfSight ? 0.75 : 0.9) - 2.1e-3 * site.groundDistanceM() - 0.01 * site.raisedM());
    }

    /** Below 6 GHz the tables take their values at 6 GHz. */
    private static double lgF(UmaSite site) {
        return StrictMath.log10(Math.max(6, site.carrierHz() / 1e9));
    }
}

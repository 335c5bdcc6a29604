package org.isacbench.channels.gpp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.isacbench.api.Radio;

/**
 * Steps 5 to 8 of clause 7.5: the clusters of one link.
 *
 * @param detourM how much longer than the straight line the first path is without a line of sight
 */
record UmaClusters(UmaTable table, UmaSite site, LargeScaleParameters large, double detourM) {
    private static final double WEAKEST_DB = -25;
    private static final int SPLIT_CLUSTERS = 2;

    /** A cluster's delay in delay spreads, and its share of the scattered power. */
    private record Tap(double delay, double share) {}

    ClusteredLink draw(RandomGenerator random) {
        List<Tap> taps = drawTaps(random);
        double rice = table.lineOfSight() ? Decibels.toPower(large.riceDb()) : 0;
        double directPower = rice / (rice + 1);
        List<Angles> centres = drawCentres(taps, rice, random);
        List<Tap> strongest = taps.stream()
                .sorted(Comparator.comparingDouble(Tap::share).reversed())
                .limit(SPLIT_CLUSTERS)
                .toList();
        double firstS = table.lineOfSight() ? 0 : detourM / Radio.SPEED_OF_LIGHT;
        double unitS = large.delaySpreadS() / riceCorrection(0.7705, -0.0433, 0.0002, 0.000017);
        Angles spread = table.clusterSpread(site);
        List<RayCluster> clusters = new ArrayList<>();
        for (int n = 0; n < taps.size(); n++) {
            Tap tap = taps.get(n);
            List<RayOffset> offsets = strongest.contains(tap)
                    ? RayOffset.drawSplit(spread, table.clusterDelaySpreadS(site), random)
                    : RayOffset.drawWhole(spread, random);
            clusters.add(
                    new RayCluster(centres.get(n), firstS + tap.delay() * unitS, tap.share() / (rice + 1), offsets));
        }
        return new ClusteredLink(site.user(), Angles.towards(site.user()), directPower, clusters, 1);
    }

    /** Steps 5 and 6. */
    private List<Tap> drawTaps(RandomGenerator random) {
        double scaling = table.delayScaling();
        double[] delays = new double[table.clusters()];
        Arrays.setAll(delays, n -> -scaling * StrictMath.log(1 - random.nextDouble()));
        Arrays.sort(delays);
        double[] powers = new double[delays.length];
        Arrays.setAll(
                powers,
                n -> StrictMath.exp(-delays[n] * (scaling - 1) / scaling)
                        * Decibels.toPower(UmaTable.CLUSTER_SHADOWING_DB * random.nextGaussian()));
        double weakest = Arrays.stream(powers).max().orElseThrow() * Decibels.toPower(WEAKEST_DB);
        // The first cluster always stays: delays and, with a line of sight, angles are counted from it.
        int[] kept = IntStream.range(0, powers.length)
                .filter(n -> n == 0 || powers[n] >= weakest)
                .toArray();
        double total = Arrays.stream(kept).mapToDouble(n -> powers[n]).sum();
        return Arrays.stream(kept)
                .mapToObj(n -> new Tap(delays[n] - delays[0], powers[n] / total))
                .toList();
    }

    /** Step 7: inverts a Gaussian power spectrum in azimuth and a Laplacian one in zenith. */
    private List<Angles> drawCentres(List<Tap> taps, double rice, RandomGenerator random) {
        double[] powers = taps.stream().mapToDouble(Tap::share).toArray();
        powers[0] += rice;
        double strongest = Arrays.stream(powers).max().orElseThrow();
        double azimuthScaling = table.azimuthScaling() * riceCorrection(1.1035, -0.028, -0.002, 0.0001);
        double zenithScaling = table.zenithScaling() * riceCorrection(1.3086, 0.0339, -0.0077, 0.0002);
        List<Angles> turns = new ArrayList<>();
        for (double power : powers) {
            double depth = StrictMath.log(strongest / power);
            turns.add(new Angles(
                    large.spread().azimuthDeg() * scatter(2 / 1.4 * Math.sqrt(depth) / azimuthScaling, random),
                    large.spread().zenithDeg() * scatter(depth / zenithScaling, random)));
        }
        Angles axis = Angles.towards(site.user()).plus(new Angles(0, table.zenithOffsetDeg(site)));
        Angles origin = table.lineOfSight() ? axis.minus(turns.get(0)) : axis;
        return turns.stream().map(origin::plus).toList();
    }

    /** Puts an angle, measured in spreads, on a random side and jitters it. */
    private static double scatter(double angle, RandomGenerator random) {
        return (random.nextDouble() < 0.5 ? -angle : angle) + random.nextGaussian() / 7;
    }

    /** The standard's cubics in the K-factor, which keep the direct path from narrowing the spreads. */
    private double riceCorrection(double constant, double linear, double square, double cube) {
        double k = large.riceDb();
        return table.lineOfSight() ? constant + k * (linear + k * (square + k * cube)) : 1;
    }
}

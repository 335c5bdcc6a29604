package org.isacbench.channels.gpp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.isacbench.api.Position;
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
    private record Arrival(double delay, double share) {}

    ClusteredLink draw(RandomGenerator random) {
        List<Arrival> taps = drawTaps(random);
        double rice = table.lineOfSight() ? Decibels.toPower(large.riceDb()) : 0;
        double directPower = rice / (rice + 1);
        double[] powers = taps.stream().mapToDouble(Arrival::share).toArray();
        powers[0] += rice;
        Angles axis = Angles.towards(site.user()).plus(new Angles(0, table.zenithOffsetDeg(site)));
        List<Angles> centres = drawCentres(powers, axis, large.spread(), random);
        List<Arrival> strongest = taps.stream()
                .sorted(Comparator.comparingDouble(Arrival::share).reversed())
                .limit(SPLIT_CLUSTERS)
                .toList();
        double firstS = table.lineOfSight() ? 0 : detourM / Radio.SPEED_OF_LIGHT;
        double unitS = large.delaySpreadS() / riceCorrection(0.7705, -0.0433, 0.0002, 0.000017);
        Angles spread = table.clusterSpread(site);
        List<RayCluster> clusters = new ArrayList<>();
        for (int n = 0; n < taps.size(); n++) {
            Arrival tap = taps.get(n);
            List<RayOffset> offsets = strongest.contains(tap)
                    ? RayOffset.drawSplit(spread, table.clusterDelaySpreadS(site), random)
                    : RayOffset.drawWhole(spread, random);
            clusters.add(
                    new RayCluster(centres.get(n), firstS + tap.delay() * unitS, tap.share() / (rice + 1), offsets));
        }
        return new ClusteredLink(site.user(), Angles.towards(site.user()), directPower, clusters, 1);
    }

    /** Steps 7 and 8 at the user, for a link that this drew. */
    List<Position> drawDepartures(ClusteredLink link, Angles spreadAtUser, RandomGenerator random) {
        double[] powers =
                link.clusters().stream().mapToDouble(RayCluster::power).toArray();
        powers[0] += link.directPower();
        List<Angles> centres = drawCentres(powers, link.axis().reversed(), spreadAtUser, random);
        return link.drawDepartures(centres, table.clusterSpreadAtUser(), random);
    }

    /** Steps 5 and 6. */
    private List<Arrival> drawTaps(RandomGenerator random) {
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
                .mapToObj(n -> new Arrival(delays[n] - delays[0], powers[n] / total))
                .toList();
    }

    /** Step 7: inverts a Gaussian power spectrum in azimuth and a Laplacian one in zenith. */
    private List<Angles> drawCentres(double[] powers, Angles axis, Angles spread, RandomGenerator random) {
        double strongest = Arrays.stream(powers).max().orElseThrow();
        double azimuthScaling = table.azimuthScaling() * riceCorrection(1.1035, -0.028, -0.002, 0.0001);
        double zenithScaling = table.zenithScaling() * riceCorrection(1.3086, 0.0339, -0.0077, 0.0002);
        List<Angles> turns = new ArrayList<>();
        for (double power : powers) {
            double depth = StrictMath.log(strongest / power);
            turns.add(new Angles(
                    spread.azimuthDeg() * scatter(2 / 1.4 * Math.sqrt(depth) / azimuthScaling, random),
                    spread.zenithDeg() * scatter(depth / zenithScaling, random)));
        }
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

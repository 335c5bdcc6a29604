package org.isacbench.channels.gpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.isacbench.api.Position;
import org.junit.jupiter.api.Test;

/** Compares the rays' statistics with QuaDRiGa 2.8.1's, and prints the figures of docs/reference/channels.md. */
class UmaCalibrationTest {
    private static final int LINKS = 4000;

    /** Unlike a ray at the panel, this tells the back from the front. */
    private record Arrival(double power, double excessS, double azimuthDeg) {}

    private record Measured(double lgDelaySpread, double lgAzimuthSpread, double riceDb) {}

    @Test
    void withALineOfSight() {
        List<Measured> links = measure(UmaTable.LOS);
        compare("LOS log10 delay spread", links, Measured::lgDelaySpread, -7.031, 0.645, 0.1);
        compare("LOS log10 azimuth spread", links, Measured::lgAzimuthSpread, 1.070, 0.254, 0.1);
        // QuaDRiGa's figure before polarisation, which takes power from its scattered rays but not from the standard's.
        compare("LOS K-factor", links, Measured::riceDb, 9.000, 3.486, 0.7);
    }

    @Test
    void withoutALineOfSight() {
        List<Measured> links = measure(UmaTable.NLOS);
        compare("NLOS log10 delay spread", links, Measured::lgDelaySpread, -6.388, 0.387, 0.1);
        compare("NLOS log10 azimuth spread", links, Measured::lgAzimuthSpread, 1.445, 0.273, 0.1);
    }

    private static void compare(
            String name,
            List<Measured> links,
            ToDoubleFunction<Measured> value,
            double quadrigaMean,
            double quadrigaDeviation,
            double tolerance) {
        double mean = Draws.mean(links, value);
        double deviation = Draws.deviation(links, value);
        System.out.printf(Locale.ROOT, "%s: %.3f +- %.3f%n", name, mean, deviation);
        assertThat(mean).as("mean of " + name).isCloseTo(quadrigaMean, within(tolerance));
        assertThat(deviation).as("deviation of " + name).isCloseTo(quadrigaDeviation, within(tolerance));
    }

    private static List<Measured> measure(UmaTable table) {
        RandomGenerator random = new SplittableRandom(1);
        return Stream.generate(() -> measure(drawLink(table, random)))
                .limit(LINKS)
                .toList();
    }

    private static ClusteredLink drawLink(UmaTable table, RandomGenerator random) {
        double distanceM = 35 + 165 * random.nextDouble();
        double azimuth = Math.toRadians(120 * random.nextDouble() - 60);
        UmaSite site = new UmaSite(
                new Position(distanceM * Math.cos(azimuth), distanceM * Math.sin(azimuth), -23.5), 25, 3.5e9);
        LargeScaleParameters large =
                LargeScaleParameters.draw(table, List.of(site), random).get(0);
        return new UmaClusters(table, site, large, 12).draw(random);
    }

    private static Measured measure(ClusteredLink link) {
        List<Arrival> arrivals = new ArrayList<>();
        for (RayCluster cluster : link.clusters()) {
            for (RayOffset offset : cluster.offsets()) {
                arrivals.add(new Arrival(
                        cluster.power() / cluster.offsets().size(),
                        cluster.excessS() + offset.delayS(),
                        cluster.centre().plus(offset.turn()).azimuthDeg()));
            }
        }
        double scattered = weighted(arrivals, arrival -> 1);
        arrivals.add(new Arrival(link.directPower(), 0, link.axis().azimuthDeg()));
        double middleDeg = Math.toDegrees(Math.atan2(
                weighted(arrivals, arrival -> Math.sin(Math.toRadians(arrival.azimuthDeg()))),
                weighted(arrivals, arrival -> Math.cos(Math.toRadians(arrival.azimuthDeg())))));
        return new Measured(
                lgSpread(arrivals, Arrival::excessS),
                lgSpread(arrivals, arrival -> wrapped(arrival.azimuthDeg() - middleDeg)),
                10 * Math.log10(link.directPower() / scattered));
    }

    private static double wrapped(double angleDeg) {
        return angleDeg - 360 * Math.rint(angleDeg / 360);
    }

    private static double lgSpread(List<Arrival> arrivals, ToDoubleFunction<Arrival> value) {
        double mean = weighted(arrivals, value);
        return Math.log10(weighted(arrivals, arrival -> Math.pow(value.applyAsDouble(arrival) - mean, 2))) / 2;
    }

    private static double weighted(List<Arrival> arrivals, ToDoubleFunction<Arrival> value) {
        double sum = 0;
        for (Arrival arrival : arrivals) {
            sum += arrival.power() * value.applyAsDouble(arrival);
        }
        return sum;
    }
}

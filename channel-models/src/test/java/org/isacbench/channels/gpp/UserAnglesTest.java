package org.isacbench.channels.gpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.isacbench.api.Position;
import org.isacbench.api.Settings;
import org.isacbench.channels.IncidentRay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserAnglesTest {
    private static final UmaSite SITE = new UmaSite(Draws.USER, 25, 3.5e9);

    private record Sample(LargeScaleParameters large, Angles spread, double lgZenithSpreadOfRays) {}

    @ParameterizedTest
    @CsvSource({"true, 1.81, 0.95, 0.8, -0.8", "false, 1.870, 1.260, 0.6, -0.4"})
    void umaHasTheTablesSpreadsAndCorrelationsAtTheUser(
            boolean lineOfSight, double lgAzimuth, double lgZenith, double withDelay, double withShadow) {
        UmaTable table = lineOfSight ? UmaTable.LOS : UmaTable.NLOS;
        SplittableRandom random = new SplittableRandom(1);
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            List<LargeScaleParameters> large = LargeScaleParameters.draw(table, List.of(SITE), random);
            Angles spread = LargeScaleParameters.drawSpreadsAtUsers(table, List.of(SITE), large, random)
                    .get(0);
            UmaClusters source = new UmaClusters(table, SITE, large.get(0), 12);
            ClusteredLink link = source.draw(random);
            List<IncidentRay> rays = leaving(link, source.drawDepartures(link, spread, random));
            samples.add(new Sample(
                    large.get(0),
                    spread,
                    Math.log10(Draws.spread(
                            rays, ray -> Angles.towards(ray.arrival()).zenithDeg()))));
        }
        ToDoubleFunction<Sample> azimuth = sample -> Math.log10(sample.spread.azimuthDeg());
        ToDoubleFunction<Sample> zenith = sample -> Math.log10(sample.spread.zenithDeg());

        // The limit of 104° lowers the azimuth's mean by about 0.02.
        assertThat(Draws.mean(samples, azimuth)).isCloseTo(lgAzimuth - 0.01, within(0.025));
        assertThat(Draws.mean(samples, zenith)).isCloseTo(lgZenith, within(0.02));
        assertThat(Draws.mean(samples, Sample::lgZenithSpreadOfRays)).isCloseTo(lgZenith, within(0.1));
        assertThat(Draws.correlation(samples, azimuth, sample -> Math.log10(sample.large.delaySpreadS())))
                .isCloseTo(withDelay, within(0.07));
        assertThat(Draws.correlation(samples, zenith, sample -> sample.large.shadowFadingDb()))
                .isCloseTo(withShadow, within(0.07));
    }

    /** Returns the link's rays with their directions at the user. */
    private static List<IncidentRay> leaving(ClusteredLink link, List<Position> departures) {
        List<IncidentRay> rays = new ArrayList<>(link.drawRays(3.5e9, new SplittableRandom(0)));
        assertThat(departures).hasSameSizeAs(rays);
        for (int i = 0; i < rays.size(); i++) {
            IncidentRay ray = rays.get(i);
            rays.set(i, new IncidentRay(departures.get(i), ray.delayS(), ray.gainRe(), ray.gainIm()));
        }
        return rays;
    }

    @Test
    void cdlDsDirectPathAndFirstClusterLeaveTowardsThePanel() {
        Cdl model = new Cdl(Settings.of(new CdlProvider().parameters(), Map.of("profile", "cdl-d")));
        Position user = new Position(60, 45, -40);
        SplittableRandom random = new SplittableRandom(1);
        List<Position> departures = model.drawDepartures(model.drawLink(user, random), random);
        Position home = IncidentRay.unit(user, Position.ORIGIN);
        List<Angles> cluster =
                departures.subList(1, 21).stream().map(Angles::towards).toList();

        assertThat(departures.get(0).distanceM(home)).isLessThan(1e-12);
        assertThat(Draws.mean(cluster, Angles::azimuthDeg))
                .isCloseTo(Angles.towards(home).azimuthDeg(), within(1e-9));
        assertThat(Draws.mean(cluster, Angles::zenithDeg))
                .isCloseTo(Angles.towards(home).zenithDeg(), within(1e-9));
        assertThat(Draws.deviation(cluster, Angles::azimuthDeg)).isCloseTo(8, within(0.01));
        assertThat(Draws.deviation(cluster, Angles::zenithDeg)).isCloseTo(3, within(0.01));
    }
}

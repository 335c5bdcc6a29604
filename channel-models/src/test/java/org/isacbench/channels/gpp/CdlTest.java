package org.isacbench.channels.gpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Position;
import org.isacbench.api.Settings;
import org.isacbench.channels.IncidentRay;
import org.isacbench.channels.RayChannels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CdlTest {
    private static final Position USER = new Position(80, 60, -23.5);

    private static ClusteredLink link(Map<String, ?> given) {
        return new Cdl(Settings.of(new CdlProvider().parameters(), given)).drawLink(USER, new SplittableRandom(1));
    }

    private static List<IncidentRay> rays(Map<String, ?> given) {
        return link(given).drawRays(3.5e9, new SplittableRandom(1));
    }

    /** The tables are normalised to a delay spread of 1, which checks their delays and powers. */
    @ParameterizedTest
    @CsvSource({"cdl-c, 480", "CDL-D, 261"})
    void theDelaySpreadIsTheOneAskedFor(String profile, int count) {
        List<IncidentRay> rays = rays(Map.of("profile", profile, "delay_spread_s", 300e-9));
        assertThat(rays).hasSize(count);
        assertThat(rays.stream().mapToDouble(Draws::power).sum()).isCloseTo(1, within(1e-12));
        assertThat(Draws.spread(rays, IncidentRay::delayS)).isCloseTo(300e-9, withinPercentage(1));
        assertThat(rays.get(0).delayS()).isEqualTo(USER.rangeM() / 299_792_458.0);
    }

    @Test
    void theDirectPathComesFromTheUserWithTheTablesKFactor() {
        Map<String, ?> given = Map.of("profile", "cdl-d");
        IncidentRay direct = rays(given).get(0);
        assertThat(direct.direction().at(USER.rangeM()).distanceM(USER)).isLessThan(1e-9);
        assertThat(10
                        * Math.log10(Draws.power(direct)
                                / link(given).clusters().get(0).power()))
                .isCloseTo(13.3, within(1e-9));
    }

    @Test
    void withoutADirectPathTheClustersBalanceAboutTheUser() {
        double userAzimuth = Math.atan2(60, 80);
        assertThat(link(Map.of()).clusters().stream()
                        .mapToDouble(cluster -> cluster.power()
                                * Math.sin(Math.toRadians(cluster.centre().azimuthDeg()) - userAzimuth))
                        .sum())
                .isCloseTo(0, within(1e-12));
    }

    @Test
    void theTablesOwnAnglesCanBeKept() {
        assertThat(link(Map.of("turn_to_user", false)).clusters().get(0).centre())
                .isEqualTo(new Angles(-46.6, 97.2));
        assertThat(Draws.warnings(new CdlProvider(), Map.of("turn_to_user", false, "profile", "cdl-d"), Draws.RADIO))
                .singleElement()
                .asString()
                .contains("direct path");
    }

    @Test
    void raysThatShareDelaysSumToTheChannel() {
        List<IncidentRay> rays = rays(Map.of());
        ComplexCube channel = RayChannels.still(
                        new ChannelRequest(Draws.RADIO, List.of(0), 0, new SplittableRandom(1), warning -> {}),
                        List.of(rays))
                .channel();
        for (int n = 0; n < 8; n++) {
            for (int m = 0; m < 6; m++) {
                int column = m / 2;
                double im = 0;
                for (IncidentRay ray : rays) {
                    double phase = Math.PI
                            * (column * ray.direction().u()
                                    + (m % 2) * ray.direction().v()
                                    - 2 * n * 3e6 * ray.delayS());
                    im += ray.gainRe() * Math.sin(phase) + ray.gainIm() * Math.cos(phase);
                }
                assertThat(channel.im(0, n, m)).isCloseTo(im, within(1e-12));
            }
        }
    }
}

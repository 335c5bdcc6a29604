package org.isacbench.channels.targets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Radio;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.channels.Slots;
import org.junit.jupiter.api.Test;

class LinkBudgetTest {
    private static final double SITE_DISTANCE_M = 500;
    private final Random random = new Random(1);

    private static LinkBudget budget(String type) {
        return LinkBudget.of(Settings.of(LinkBudget.PARAMETERS, Map.of("target_type", type)))
                .orElseThrow();
    }

    /** R1-2509126: the 4 best of 19 sites, for a UAV of mean cross-section at 200 m over the central cell. */
    @Test
    void theCouplingOfASmallUavHasThePercentilesOf3gppsCalibration() {
        List<Position> sites = new ArrayList<>();
        for (int i = -2; i <= 2; i++) {
            for (int j = Math.max(-2, -2 - i); j <= Math.min(2, 2 - i); j++) {
                sites.add(new Position(SITE_DISTANCE_M * (i + j / 2.0), SITE_DISTANCE_M * j * Math.sqrt(0.75), 0));
            }
        }
        LinkBudget budget = budget("small-uav");
        double[] best = Stream.generate(
                        () -> new Position(random.nextDouble(-300, 300), random.nextDouble(-300, 300), 175))
                .filter(uav -> sites.stream().allMatch(site -> site.distanceM(uav) >= uav.rangeM()))
                .limit(4000)
                .flatMapToDouble(uav -> sites.stream()
                        .map(site -> new Position(uav.xM() - site.xM(), uav.yM() - site.yM(), uav.zM()))
                        .mapToDouble(seen -> budget.drawCouplingsDb(
                                        new Target(seen, Position.ORIGIN, 0),
                                        budget.meanDbsm(),
                                        List.of(Position.ORIGIN),
                                        6e9,
                                        random)[0])
                        .sorted()
                        .skip(19 - 4))
                .sorted()
                .toArray();
        double[] percentiles = IntStream.of(5, 50, 95)
                .mapToDouble(percent -> best[best.length * percent / 100])
                .toArray();
        System.out.println("Coupling percentiles in dB: " + Arrays.toString(percentiles));

        assertThat(sites).hasSize(19);
        assertThat(percentiles).containsExactly(new double[] {-183.69, -177.57, -164.84}, within(0.5));
    }

    @Test
    void theFluctuationKeepsTheLinearMeanAndIsCut() {
        LinkBudget budget = budget("human");
        DoubleSummaryStatistics squareMetres = DoubleStream.generate(() -> budget.drawCrossSectionDbsm(random))
                .limit(50_000)
                .map(dbsm -> Math.pow(10, dbsm / 10))
                .summaryStatistics();
        assertThat(10 * Math.log10(squareMetres.getAverage())).isCloseTo(-1.37, within(0.1));
        assertThat(10 * Math.log10(squareMetres.getMax())).isCloseTo(-1.37 - 1.787 + 3 * 3.94, within(0.01));
    }

    /** Two legs of 100 m at right angles, at 3 GHz, lose 81.54 dB each, and λ²/4π is -31.00 dB. */
    @Test
    void aBistaticEchoHasTheSnrOfTheRadarEquation() {
        ChannelModel model = Slots.model(
                new MovingTargetsProvider(),
                Map.of(
                        "transmitter",
                        "users",
                        "user_centre_m",
                        List.of(100, 100, 0),
                        "user_radius_m",
                        0,
                        "target_type",
                        "human",
                        "transmit_power_dbm",
                        23,
                        "target_ranges_m",
                        List.of(100),
                        "target_azimuths_deg",
                        List.of(0)));
        Radio radio = new Radio(new Panel(1, 1), 3e9, 10, 100e3);
        double meanDb = 0;
        for (int seed = 0; seed < 2000; seed++) {
            Scene scene = model.draw(Slots.request(radio, 1, seed));
            PropagationPath echo = scene.paths().orElseThrow().get(0);
            double power = echo.gainRe() * echo.gainRe() + echo.gainIm() * echo.gainIm();
            meanDb += 10 * Math.log10(power / scene.noiseVariance().orElseThrow()) / 2000;
        }
        double crossSectionDbsm = -1.37 - 1.787 - 3 * Math.sqrt(0.5);
        assertThat(meanDb).isCloseTo(23 + crossSectionDbsm + 31.00 - 2 * 81.54 - (-174 + 60 + 5), within(0.5));
    }
}

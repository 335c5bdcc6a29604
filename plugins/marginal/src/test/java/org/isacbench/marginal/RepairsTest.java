package org.isacbench.marginal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isacbench.marginal.MarginalMlTest.bound;
import static org.isacbench.marginal.MarginalMlTest.error;

import java.util.List;
import java.util.Map;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Position;
import org.isacbench.api.Settings;
import org.isacbench.channels.SharedScatterersProvider;
import org.isacbench.channels.gpp.UmaProvider;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.SimulatedFrame;
import org.isacbench.waveforms.nr.NrPuschProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Frames on which the search ends in a local optimum unless one repair frees it. Most frames need none. */
class RepairsTest {
    private static ChannelModel scatterers(Map<String, Object> keys) {
        SharedScatterersProvider provider = new SharedScatterersProvider();
        return provider.create(Settings.of(provider.parameters(), keys));
    }

    private static SimulatedFrame crowded(long seed, int trial) {
        ChannelModel weakDirectPaths = scatterers(Map.of(
                "scatterers",
                10,
                "visibility",
                0.4,
                "min_separation",
                0,
                "min_detour_m",
                0,
                "direct_power_share",
                0.1));
        return FrameSynthesizer.synthesize(Scenario.of(Map.of("snr_db", 0)), weakDirectPaths, seed, trial);
    }

    /** In these trials the pilots time a user by a scatterer's side lobe. */
    @ParameterizedTest
    @CsvSource({"1, 108", "1, 260", "7003, 6"})
    void aWeakDirectPathAmongManyScatterersStaysNearTheBound(long seed, int trial) {
        SimulatedFrame simulated = crowded(seed, trial);
        assertThat(error(simulated)).isLessThan(2 * bound(simulated));
    }

    @Test
    void triangulationMeetsTheRaysInTheTruePoints() {
        assertFindsItsScatterers(crowded(7002, 38));
    }

    @Test
    void theDataGiveTheDopplerShiftThatOneSymbolOfPilotsCannot() {
        NrPuschProvider nr = new NrPuschProvider();
        SimulatedFrame simulated = FrameSynthesizer.synthesize(
                Scenario.of(
                        Map.of("users", 2, "snr_db", 5, "array_shape", List.of(4, 4), "subcarrier_spacing_hz", 120e3),
                        nr.create(Settings.of(
                                nr.parameters(), Map.of("prbs", 6, "mcs", 10, "dmrs_additional_position", 0)))),
                scatterers(Map.of("scatterers", 2, "speed_mps", 120)),
                7001,
                0);
        ComplexCube last = simulated.truth().channelBySymbol().orElseThrow().get(13);
        assertThat(MarginalMlTest.estimate(simulated.frame())
                        .channelBySymbol()
                        .orElseThrow()
                        .get(13)
                        .squaredDistance(last))
                .isLessThan(0.01 * last.energy());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({"echoes at different aliases, 1, -4", "all echoes slipped, 43, -6", "an echo beyond the period, 9, -11"
    })
    void theEchoesOfADenseChannelEndAtTheirTrueDelays(String fault, int trial, double mostErrorDb) {
        UmaProvider uma = new UmaProvider();
        SimulatedFrame simulated = FrameSynthesizer.synthesize(
                Scenario.of(Map.of(
                        "users",
                        2,
                        "array_shape",
                        List.of(4, 4),
                        "snr_db",
                        0,
                        "subcarriers",
                        512,
                        "data_subcarriers",
                        128)),
                uma.create(Settings.of(uma.parameters(), Map.of("condition", "nlos"))),
                7001,
                trial);
        assertThat(10 * Math.log10(error(simulated))).as(fault).isLessThan(mostErrorDb);
    }

    @Test
    void pointsFoundOnTwoPilotsMoveToTheRangesThatTheDataPrefer() {
        for (int trial : new int[] {6, 25}) {
            assertFindsItsScatterers(twoPilots(trial));
        }
    }

    @Test
    void aUserThatRestsOnGhostsIsRestarted() {
        for (int trial : new int[] {14, 29}) {
            assertFindsItsScatterers(twoPilots(trial));
        }
    }

    private static SimulatedFrame twoPilots(int trial) {
        return FrameSynthesizer.synthesize(
                Scenario.of(Map.of("pilots_per_user", 2)), scatterers(Map.of()), 7001, trial);
    }

    private static void assertFindsItsScatterers(SimulatedFrame simulated) {
        List<Position> truths = simulated.truth().scene().scatterers().orElseThrow();
        assertThat(MarginalMlTest.estimate(simulated.frame()).scatterers().orElseThrow())
                .hasSameSizeAs(truths)
                .allMatch(found -> truths.stream().anyMatch(truth -> truth.distanceM(found) < 5));
    }
}

package org.isacbench.marginal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isacbench.api.BoundResult;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.RealCube;
import org.isacbench.api.Settings;
import org.isacbench.channels.SharedScatterersProvider;
import org.isacbench.channels.gpp.UmaProvider;
import org.isacbench.marginal.answer.EstimateAssembler;
import org.isacbench.marginal.bounds.CramerRao;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.marginal.timing.PhaseLock;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.geometry.DelayWindow;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.pilots.PilotSamples;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.SimulatedFrame;
import org.isacbench.waveforms.nr.NrPuschProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** NR slots, where users share pilots through cover codes and the channel may move. */
class SlotsTest {
    private static SimulatedFrame slot(
            Map<String, Object> waveform, ChannelModelProvider channel, Map<String, Object> keys, int trial) {
        NrPuschProvider nr = new NrPuschProvider();
        Map<String, Object> all = new HashMap<>(Map.of("prbs", 6, "mcs", 4));
        all.putAll(waveform);
        return FrameSynthesizer.synthesize(
                Scenario.of(
                        Map.of("users", 2, "snr_db", 10, "array_shape", List.of(4, 4), "subcarrier_spacing_hz", 120e3),
                        nr.create(Settings.of(nr.parameters(), all))),
                channel.create(Settings.of(channel.parameters(), keys)),
                1,
                trial);
    }

    private static SimulatedFrame points(Map<String, Object> waveform, double speedMps) {
        return slot(
                waveform,
                new SharedScatterersProvider(),
                Map.of("scatterers", 2, "min_separation", 0.4, "min_detour_m", 30, "speed_mps", speedMps),
                0);
    }

    private static Estimate estimate(Frame frame) {
        MarginalMlProvider provider = new MarginalMlProvider();
        return provider.create(Settings.defaults(provider))
                .estimate(EstimationRequest.builder(frame).build());
    }

    @Test
    void aCoverCodeDoesNotMixTwoUsersOfADenseChannel() {
        for (int trial = 0; trial < 2; trial++) {
            SimulatedFrame simulated = slot(Map.of("prbs", 12), new UmaProvider(), Map.of("condition", "nlos"), trial);
            ComplexCube truth = simulated.truth().channel();
            assertThat(estimate(simulated.frame()).channel().squaredDistance(truth))
                    .isLessThan(0.01 * truth.energy());
        }
    }

    @ParameterizedTest
    @CsvSource({"120, 1", "120, 0", "700, 3"})
    void followsMovingUsersAndLocatesTheirScatterers(double speedMps, int furtherPilotSymbols) {
        SimulatedFrame simulated = points(Map.of("dmrs_additional_position", furtherPilotSymbols), speedMps);

        Estimate estimate = estimate(simulated.frame());

        for (int t = 0; t < simulated.frame().symbols(); t++) {
            ComplexCube truth =
                    simulated.truth().channelBySymbol().orElseThrow().get(t);
            assertThat(estimate.channelBySymbol().orElseThrow().get(t).squaredDistance(truth))
                    .isLessThan(1e-3 * truth.energy());
        }
        assertThat(estimate.scatterers().orElseThrow())
                .hasSize(2)
                .allSatisfy(found -> assertThat(
                                simulated.truth().scene().scatterers().orElseThrow())
                        .anyMatch(truth -> truth.distanceM(found) < 2));
    }

    @Test
    void softBitsAreWithdrawnFromAUserWhoseSymbolsAreTurned() {
        SimulatedFrame simulated = points(Map.of(), 0);
        Observation observation = Observation.of(simulated.frame());
        double[] step =
                new double[CramerRao.trueModel(observation, simulated.truth()).unknowns()];
        step[Geometry.timingOf(1)] = 3 * observation.delayCellM();
        MarginalLikelihood late = MarginalLikelihood.of(
                CramerRao.trueModel(observation, simulated.truth()).moved(step),
                observation,
                simulated.truth().noiseVariance() / (observation.scale() * observation.scale()));

        assertThat(PhaseLock.probability(late, 0)).isGreaterThan(0.999);
        assertThat(PhaseLock.probability(late, 1)).isLessThan(0.001);

        RealCube llrs = EstimateAssembler.averaged(late).build().bitLlrs().orElseThrow();
        int bits = simulated.frame().modulation().bits();
        double[] surest = new double[2];
        double[] all = llrs.toArray();
        for (int i = 0; i < all.length; i++) {
            surest[i / bits % 2] = Math.max(surest[i / bits % 2], Math.abs(all[i]));
        }
        assertThat(surest[0]).isGreaterThan(5);
        assertThat(surest[1]).isLessThan(0.01);
    }

    @Test
    void aCoverCodeOverFourSubcarriersTellsAQuarterOfTheDelaysApart() {
        Observation pilots = Observation.of(points(Map.of(), 0).frame()).pilotsOnly();
        List<DelayWindow> windows = Collections.nCopies(2, new DelayWindow(0, 0, 0, true));

        double cells = DelayWindow.unsharedSpanM(pilots, windows, 0, Double.MAX_VALUE) / pilots.delayCellM();
        assertThat(cells).isBetween(17.5, 18.0);
    }

    @Test
    void pilotSamplesSeparateTheUsersOfACoverCode() {
        SimulatedFrame simulated = slot(
                Map.of("prbs", 24),
                new SharedScatterersProvider(),
                Map.of("scatterers", 0, "user_centre_m", List.of(15, 0, 0)),
                0);
        Observation observation = Observation.of(simulated.frame());
        PilotSamples samples = PilotSamples.of(observation, 1);

        double error = 0;
        for (int i = 0; i < samples.size(); i++) {
            ComplexVector truth = new ComplexVector(observation.aperture().antennas());
            simulated.truth().channel().copyRow(1, samples.band().subcarrier(i), truth.re, truth.im);
            error += samples.channel()
                            .column(i)
                            .scale(observation.scale())
                            .addScaled(-1, truth)
                            .energy()
                    / truth.energy();
        }
        assertThat(error / samples.size()).isLessThan(0.03);
        // Each sample has two subcarriers in two symbols, at twice the power of the data.
        assertThat(samples.meanNoiseGain()).isCloseTo(1.0 / 8, within(1e-4));
    }

    @Test
    void theBoundDoesNotApplyToAMovingChannel() {
        SimulatedFrame simulated = points(Map.of(), 30);
        assertThat(new CramerRao(false).evaluate(simulated.frame(), simulated.truth()))
                .isInstanceOf(BoundResult.NotApplicable.class);
    }

    @Test
    void theBoundOnSharedPilotsIsThatOfPrivateOnesWithTheSameEnergy() {
        double[] bounds = Stream.of(List.of(0, 1), List.of(0, 2))
                .map(ports -> points(Map.of("dmrs_ports", ports), 0))
                .mapToDouble(simulated -> ((BoundResult.Value)
                                new CramerRao(false).evaluate(simulated.frame(), simulated.truth()))
                        .channelNmse())
                .toArray();
        assertThat(bounds[0]).isCloseTo(bounds[1], withinPercentage(5));
    }
}

package org.isacbench.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.isacbench.api.CoarseChoice;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.RealCube;
import org.isacbench.api.Settings;
import org.isacbench.api.SideInformation;
import org.isacbench.channels.SharedScatterersProvider;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.SimulatedFrame;
import org.isacbench.turbo.LmmseProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ojalgo.function.special.ErrorFunction;

class BaselinesTest {
    static Stream<JointEstimatorProvider> providers() {
        return ServiceLoader.load(JointEstimatorProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider ->
                        provider.trainer(Settings.defaults(provider)).isEmpty());
    }

    static Stream<CoarseEstimatorProvider> coarseProviders() {
        return ServiceLoader.load(CoarseEstimatorProvider.class).stream().map(ServiceLoader.Provider::get);
    }

    private static SimulatedFrame simulate(double snrDb, int pilots) {
        Scenario scenario = Scenario.of(Map.of(
                "snr_db",
                snrDb,
                "subcarriers",
                256,
                "subcarrier_spacing_hz",
                120e3,
                "data_subcarriers",
                64,
                "pilots_per_user",
                pilots,
                "users",
                2,
                "array_shape",
                List.of(6, 4),
                "position_std_m",
                0));
        SharedScatterersProvider model = new SharedScatterersProvider();
        return FrameSynthesizer.synthesize(
                scenario,
                model.create(Settings.of(
                        model.parameters(), Map.of("scatterers", 2, "min_separation", 0.4, "min_detour_m", 15))),
                1,
                0);
    }

    private static Estimate estimate(
            JointEstimatorProvider provider, Optional<CoarseChoice> coarse, SimulatedFrame simulated) {
        EstimationRequest.Builder request = EstimationRequest.builder(simulated.frame())
                .sideInformation(SideInformation.of(simulated.truth(), provider.sideInformation()));
        coarse.ifPresent(choice -> coarseProviders()
                .filter(other -> other.id().equals(choice.id()))
                .forEach(other -> request.coarse(other.create(Settings.of(other.parameters(), choice.settings())))));
        return provider.create(Settings.defaults(provider)).estimate(request.build());
    }

    private static Estimate estimate(JointEstimatorProvider provider, SimulatedFrame simulated) {
        return estimate(provider, provider.defaultCoarse(Settings.defaults(provider)), simulated);
    }

    private static double nmse(ComplexCube estimate, ComplexCube truth) {
        return estimate.squaredDistance(truth) / truth.energy();
    }

    @ParameterizedTest
    @MethodSource("providers")
    void recoversANoiselessEasyChannel(JointEstimatorProvider provider) {
        SimulatedFrame simulated = simulate(90, 64);

        Estimate estimate = estimate(provider, simulated);

        assertThat(nmse(estimate.channel(), simulated.truth().channel())).isLessThan(0.01);
        assertThat(nmse(estimate.data(), simulated.truth().data())).isLessThan(0.02);
    }

    @ParameterizedTest
    @MethodSource("coarseProviders")
    void everyGridBasedEstimatorWorksWithAnyCoarseEstimator(CoarseEstimatorProvider coarse) {
        SimulatedFrame simulated = simulate(5, 16);
        providers()
                .filter(provider ->
                        provider.defaultCoarse(Settings.defaults(provider)).isPresent())
                .forEach(provider -> assertThat(nmse(
                                estimate(provider, Optional.of(CoarseChoice.of(coarse.id())), simulated)
                                        .channel(),
                                simulated.truth().channel()))
                        .as(provider.id())
                        .isLessThan(0.25));
    }

    @Test
    void perfectCsiErrsByItsOwnPosteriorVariance() {
        SimulatedFrame simulated = simulate(-5, 16);
        Estimate estimate = estimate(new PerfectCsiProvider(), simulated);
        assertThat(estimate.data().squaredDistance(simulated.truth().data()))
                .isCloseTo(
                        Arrays.stream(estimate.dataVariance().orElseThrow().toArray())
                                .sum(),
                        withinPercentage(20));
    }

    @Test
    void statisticsAndDataEachHelpInNoise() {
        SimulatedFrame simulated = simulate(-3, 16);
        List<Double> errors = Stream.of(new VbCesdProvider(), new LmmseProvider(), new LeastSquaresProvider())
                .map(provider -> nmse(
                        estimate(provider, simulated).channel(),
                        simulated.truth().channel()))
                .toList();
        assertThat(errors).isSorted();
    }

    @Test
    void perfectCsiHasTheTextbookQpskBitErrorRate() {
        SharedScatterersProvider model = new SharedScatterersProvider();
        // 4 antennas at -2 dB give a symbol this SNR, and a bit is wrong with probability Q(√SNR).
        double expected = 0.5 * ErrorFunction.erfc(Math.sqrt(4 * Math.pow(10, -0.2) / 2));
        SimulatedFrame simulated = FrameSynthesizer.synthesize(
                Scenario.of(Map.of(
                        "users",
                        1,
                        "array_shape",
                        List.of(2, 2),
                        "snr_db",
                        -2,
                        "modulation",
                        "qpsk",
                        "data_symbols",
                        100,
                        "data_subcarriers",
                        1024)),
                model.create(Settings.of(model.parameters(), Map.of("scatterers", 0))),
                1,
                0);

        RealCube llrs = estimate(new PerfectCsiProvider(), simulated).bitLlrs().orElseThrow();

        ComplexCube sent = simulated.truth().data();
        int errors = 0;
        for (int t = 1; t <= 100; t++) {
            for (int n = 0; n < 1024; n++) {
                errors += (llrs.get(t, n, 0) * sent.re(t, n, 0) > 0 ? 0 : 1)
                        + (llrs.get(t, n, 1) * sent.im(t, n, 0) > 0 ? 0 : 1);
            }
        }
        int bits = 2 * 100 * 1024;

        assertThat((double) errors / bits).isCloseTo(expected, within(3 * Math.sqrt(expected / bits)));
    }
}

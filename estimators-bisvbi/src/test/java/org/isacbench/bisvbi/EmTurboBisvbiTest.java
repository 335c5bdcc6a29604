package org.isacbench.bisvbi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isacbench.bisvbi.SmallScenes.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.isacbench.api.CoarseChoice;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.PathChannel;
import org.isacbench.api.Settings;
import org.isacbench.api.SideInformation;
import org.isacbench.api.Truth;
import org.isacbench.coarse.SmusicScvbiProvider;
import org.isacbench.simulation.SimulatedFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EmTurboBisvbiTest {
    private static EstimationRequest.Builder request(
            JointEstimatorProvider provider, Map<String, Object> settings, Frame frame) {
        SmusicScvbiProvider coarse = new SmusicScvbiProvider();
        CoarseChoice choice = provider.defaultCoarse(Settings.of(provider.parameters(), settings))
                .orElseThrow();
        return EstimationRequest.builder(frame)
                .coarse(coarse.create(Settings.of(coarse.parameters(), choice.settings())));
    }

    private static Estimate estimate(
            JointEstimatorProvider provider, Map<String, Object> settings, SimulatedFrame simulated) {
        return provider.create(Settings.of(provider.parameters(), settings))
                .estimate(request(provider, settings, simulated.frame())
                        .sideInformation(SideInformation.of(simulated.truth(), provider.sideInformation()))
                        .build());
    }

    private static Estimate estimate(Map<String, Object> settings, SimulatedFrame simulated) {
        return estimate(new EmTurboBisvbiProvider(), settings, simulated);
    }

    private static double nmseDb(ComplexCube estimate, ComplexCube truth) {
        return 10 * Math.log10(estimate.squaredDistance(truth) / truth.energy());
    }

    @Test
    void recoversEveryUnknownOfAnEasyScene() {
        SimulatedFrame simulated = simulate(Map.of("snr_db", 30));
        Truth truth = simulated.truth();

        Estimate estimate = estimate(Map.of(), simulated);

        assertThat(nmseDb(estimate.channel(), truth.channel())).isLessThan(-45);
        assertThat(nmseDb(
                        PathChannel.of(estimate.paths().orElseThrow(), simulated.frame())
                                .mean(),
                        estimate.channel()))
                .isLessThan(-120);
        assertThat(nmseDb(estimate.data(), truth.data())).isLessThan(-30);
        assertThat(estimate.noiseVariance().orElseThrow()).isCloseTo(truth.noiseVariance(), withinPercentage(10));
        assertThat(estimate.scatterers().orElseThrow())
                .hasSize(2)
                .allSatisfy(found -> assertThat(truth.scene().scatterers().orElseThrow())
                        .anyMatch(real -> real.distanceM(found) < 1.5));
        assertThat(estimate.timeOffsetsS().orElseThrow().get(1))
                .isCloseTo(truth.timeOffsetsS().get(1), within(6e-9));
        double variance =
                Arrays.stream(estimate.dataVariance().orElseThrow().toArray()).sum();
        assertThat(estimate.data().squaredDistance(truth.data())).isBetween(variance / 2, variance * 2);
    }

    static Stream<JointEstimatorProvider> providers() {
        return ServiceLoader.load(JointEstimatorProvider.class).stream().map(ServiceLoader.Provider::get);
    }

    @ParameterizedTest
    @MethodSource("providers")
    void everySchemeRecoversANoiselessChannel(JointEstimatorProvider provider) {
        SimulatedFrame simulated = simulate(Map.of("snr_db", 90));
        assertThat(nmseDb(
                        estimate(provider, Map.of(), simulated).channel(),
                        simulated.truth().channel()))
                .isLessThan(-50);
    }

    static Stream<CoarseEstimatorProvider> coarseProviders() {
        return ServiceLoader.load(CoarseEstimatorProvider.class).stream().map(ServiceLoader.Provider::get);
    }

    @ParameterizedTest
    @MethodSource("coarseProviders")
    void twoStageWorksWithAnyCoarseEstimator(CoarseEstimatorProvider coarse) {
        SimulatedFrame simulated = simulate(Map.of("snr_db", 5));
        TwoStageProvider provider = new TwoStageProvider();
        Estimate estimate = provider.create(Settings.defaults(provider))
                .estimate(EstimationRequest.builder(simulated.frame())
                        .coarse(coarse.create(Settings.defaults(coarse)))
                        .build());
        assertThat(nmseDb(estimate.channel(), simulated.truth().channel())).isLessThan(-6);
    }

    @Test
    void theInverseFreeDataUpdateReachesTheMeansOfTheInverse() {
        SimulatedFrame simulated = simulate(Map.of());
        Estimate inverse = estimate(Map.of("full_data_covariance", false), simulated);
        assertThat(nmseDb(
                        estimate(Map.of("inverse_free_data_steps", 3), simulated)
                                .data(),
                        inverse.data()))
                .isLessThan(-80);
    }

    @Test
    void theExactInverseRefusesAGridThatCannotFit() {
        CoarseEstimate.Beam beam =
                new CoarseEstimate.Beam(new Direction(0.3, 0), Collections.nCopies(500, 40.0), Set.of(0, 1));
        EstimationRequest request = EstimationRequest.builder(simulate(Map.of()).frame())
                .coarse(unused -> new CoarseEstimate(Collections.nCopies(200, beam)))
                .build();
        EmTurboBivbiProvider provider = new EmTurboBivbiProvider();

        assertThatThrownBy(() -> provider.create(Settings.defaults(provider)).estimate(request))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("200002 unknowns needs 1220728 MB");
    }

    static Stream<Map<String, Object>> shapes() {
        return Stream.of(
                Map.of("users", 1),
                Map.of("users", 4, "user_groups", 2),
                Map.of("array_shape", List.of(16, 1)),
                Map.of("data_symbols", 0),
                Map.of("pilot_symbols", 2, "data_symbols", 5),
                Map.of("data_allocation", "block"),
                Map.of("subcarriers", 131, "data_subcarriers", 37),
                Map.of("max_time_offset_samples", 0, "position_std_m", 0));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void handlesAnyShapeOfFrame(Map<String, Object> scenario) {
        SimulatedFrame simulated = simulate(scenario);
        assertThat(nmseDb(
                        estimate(Map.of(), simulated).channel(),
                        simulated.truth().channel()))
                .isLessThan(-22);
    }

    @ParameterizedTest
    @CsvSource({"default,1e-7", "default,1e5", "published,1e-7", "as-printed,1e-7"})
    void assumesNoScale(String variant, double scale) {
        SimulatedFrame plain = simulate(Map.of());
        Frame frame = plain.frame();
        Frame scaled = new Frame(
                frame.radio(),
                frame.received().scaled(scale),
                frame.pilots(),
                frame.dataPower(),
                frame.modulation(),
                frame.priors());
        Map<String, Object> settings = Map.of("variant", variant, "iterations", 6);

        Estimate expected = estimate(settings, plain);
        Estimate actual = estimate(settings, new SimulatedFrame(scaled, plain.truth()));

        assertThat(nmseDb(actual.channel(), expected.channel().scaled(scale))).isLessThan(-100);
        assertThat(nmseDb(actual.data(), expected.data())).isLessThan(-100);
    }

    @Test
    void eachDepartureIsAnOptionThatChangesTheResult() {
        SimulatedFrame simulated = simulate(Map.of("snr_db", -8, "data_symbols", 16, "pilots_per_user", 4));
        Settings defaults = Settings.of(BisvbiParameters.ALL, Map.of());
        Map<String, Object> published = new HashMap<>(Settings.of(BisvbiParameters.ALL, Map.of("variant", "published"))
                .asMap());
        published.entrySet().removeAll(defaults.asMap().entrySet());
        // This scene's support is far below either limit.
        published.remove("most_paths");
        // Its data are Gaussian; the constellation has its own test.
        published.remove("data_prior");
        // These act only on a dense channel or a failing run, and have their own tests.
        published.keySet().removeAll(Set.of("grow_grid", "resolve_aliases", "keep_best"));
        ComplexCube usual = estimate(Map.of(), simulated).channel();

        assertThat(published)
                .containsKeys("offset_search", "full_data_covariance", "block_update", "pilot_rounds", "m_step");
        published.forEach((name, value) -> assertThat(
                        estimate(Map.of(name, value), simulated).channel())
                .as(name)
                .isNotEqualTo(usual));
    }

    @Test
    void thePrintedStepsFindTheChannelOnceTheyAreStartedWell() {
        SimulatedFrame simulated = simulate(Map.of("snr_db", 0));
        ComplexCube truth = simulated.truth().channel();

        double asPrinted =
                nmseDb(estimate(Map.of("variant", "as-printed"), simulated).channel(), truth);
        double published =
                nmseDb(estimate(Map.of("variant", "published"), simulated).channel(), truth);

        assertThat(asPrinted).isLessThan(-12).isLessThan(published - 5);
    }

    @Test
    void asPrintedKeepsNoDepartureFromWhatThePaperFixes() {
        assertThat(Settings.of(BisvbiParameters.ALL, Map.of("variant", "as-printed"))
                        .asMap())
                .containsEntry("pilot_rounds", 0)
                .containsEntry("m_steps", 1)
                .containsEntry("data_prior", "gaussian")
                .allSatisfy((name, value) ->
                        assertThat(value.equals(true)).as(name).isEqualTo(name.equals("offset_search")));
    }

    @Test
    void reportsEachIterationAndStopsWhenCancelled() {
        EmTurboBisvbiProvider provider = new EmTurboBisvbiProvider();
        List<Estimate> steps = new ArrayList<>();
        EstimationRequest.Builder request =
                request(provider, Map.of(), simulate(Map.of()).frame()).onIteration(offer -> steps.add(offer.get()));
        JointEstimator estimator = provider.create(Settings.defaults(provider));

        Estimate estimate = estimator.estimate(request.build());
        assertThat(steps).hasSize(estimate.iterations().orElseThrow());
        assertThat(steps.get(steps.size() - 1).channel()).isEqualTo(estimate.channel());

        steps.clear();
        assertThatThrownBy(() -> estimator.estimate(
                        request.cancelledWhen(() -> !steps.isEmpty()).build()))
                .isInstanceOf(CancellationException.class);
        assertThat(steps).hasSize(1);
    }

    @Test
    void theConstellationImprovesTheChannel() {
        SimulatedFrame simulated = simulate(Map.of("modulation", "qpsk", "pilots_per_user", 8, "data_symbols", 6));
        EmTurboBisvbiProvider provider = new EmTurboBisvbiProvider();
        double[] errors = Stream.of("constellation", "gaussian")
                .map(prior -> Map.<String, Object>of("data_prior", prior))
                .mapToDouble(settings -> provider.create(Settings.of(provider.parameters(), settings))
                        .estimate(request(provider, settings, simulated.frame()).build())
                        .channel()
                        .squaredDistance(simulated.truth().channel()))
                .toArray();

        assertThat(errors[0]).isLessThan(errors[1] / 2);
    }
}

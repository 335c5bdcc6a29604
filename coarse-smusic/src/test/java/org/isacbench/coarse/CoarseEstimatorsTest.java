package org.isacbench.coarse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.Direction;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.Panel;
import org.isacbench.api.PointPath;
import org.isacbench.api.Position;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.channels.SharedScatterersProvider;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.geometry.ScatterPoint;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.Aperture;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.SimulatedFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CoarseEstimatorsTest {
    private static final Aperture APERTURE = new Aperture(new Panel(8, 8));

    static Stream<CoarseEstimatorProvider> providers() {
        return ServiceLoader.load(CoarseEstimatorProvider.class).stream().map(ServiceLoader.Provider::get);
    }

    private static SimulatedFrame easy(Map<String, Object> scenario, double visibility) {
        Map<String, Object> keys = new HashMap<>(Map.of(
                "snr_db",
                15,
                "subcarriers",
                256,
                "subcarrier_spacing_hz",
                120e3,
                "data_subcarriers",
                64,
                "pilots_per_user",
                32,
                "users",
                2));
        keys.putAll(scenario);
        SharedScatterersProvider model = new SharedScatterersProvider();
        return FrameSynthesizer.synthesize(
                Scenario.of(keys),
                model.create(Settings.of(
                        model.parameters(),
                        Map.of("scatterers", 3, "min_separation", 0.4, "min_detour_m", 12, "visibility", visibility))),
                1,
                0);
    }

    private static CoarseEstimate run(CoarseEstimatorProvider provider, Map<String, Object> settings, Frame frame) {
        return provider.create(Settings.of(provider.parameters(), settings))
                .estimate(EstimationRequest.builder(frame).build());
    }

    private static Stream<CoarseEstimate.Beam> near(CoarseEstimate estimate, Position scatterer) {
        return estimate.beams().stream()
                .filter(beam -> APERTURE.separation(beam.direction(), scatterer.direction()) < 0.36);
    }

    @ParameterizedTest
    @MethodSource("providers")
    void everyPathHasAGridPointWithinAResolutionCell(CoarseEstimatorProvider provider) {
        SimulatedFrame simulated = easy(Map.of(), 0.75);
        Scene scene = simulated.truth().scene();

        CoarseEstimate estimate = run(provider, Map.of(), simulated.frame());

        assertThat(scene.pointPaths().orElseThrow())
                .filteredOn(path -> path.scatterer() != PointPath.DIRECT)
                .isNotEmpty()
                .allSatisfy(path -> {
                    Position scatterer = scene.scatterers().orElseThrow().get(path.scatterer());
                    Position user = scene.userPositions().get(path.user());
                    assertThat(near(estimate, scatterer)
                                    .filter(beam -> beam.users().contains(path.user()))
                                    .flatMap(beam -> beam.rangesM().stream()
                                            .map(range -> new ScatterPoint(beam.direction(), range).excessM(user))))
                            .anyMatch(excess ->
                                    Math.abs(excess - ScatterPoint.of(scatterer).excessM(user)) < 10);
                });
    }

    @Test
    void onAWideBandTheLimitedRangesStillReachEveryScatterer() {
        SimulatedFrame simulated =
                easy(Map.of("subcarrier_spacing_hz", 2.4e6, "pilots_per_user", 128, "position_std_m", 0.1), 1);
        Position user = simulated.truth().scene().userPositions().get(0);

        CoarseEstimate estimate = run(new SmusicScvbiProvider(), Map.of(), simulated.frame());

        assertThat(estimate.beams()).allMatch(beam -> beam.rangesM().size() <= 48);
        // The nearest 48 ranges would end at a detour of 14 m.
        assertThat(simulated.truth().scene().scatterers().orElseThrow())
                .anyMatch(scatterer -> ScatterPoint.of(scatterer).excessM(user) > 20)
                .allSatisfy(scatterer -> assertThat(near(estimate, scatterer)
                                .flatMap(beam -> beam.rangesM().stream()
                                        .map(range -> new ScatterPoint(beam.direction(), range).excessM(user))))
                        .anyMatch(excess ->
                                Math.abs(excess - ScatterPoint.of(scatterer).excessM(user)) < 0.5));
    }

    @Test
    void thePublishedFilterGivesEachUserOnlyItsOwnDirections() {
        SimulatedFrame simulated = easy(Map.of(), 0.3);
        Scene scene = simulated.truth().scene();

        CoarseEstimate estimate = run(new SmusicScvbiProvider(), Map.of("variant", "published"), simulated.frame());

        assertThat(scene.pointPaths().orElseThrow()).hasSizeLessThan(2 + 2 * 3);
        for (int l = 0; l < 3; l++) {
            int scatterer = l;
            Set<Integer> seeing = scene.pointPaths().orElseThrow().stream()
                    .filter(path -> path.scatterer() == scatterer)
                    .map(PointPath::user)
                    .collect(Collectors.toSet());
            assertThat(near(estimate, scene.scatterers().orElseThrow().get(l))
                            .flatMap(beam -> beam.users().stream())
                            .collect(Collectors.toSet()))
                    .isEqualTo(seeing);
        }
    }

    @Test
    void theUniformGridIsThePapers() {
        CoarseEstimate grid =
                run(new UniformGridProvider(), Map.of(), easy(Map.of(), 1).frame());

        assertThat(grid.beams())
                .hasSize(256)
                .allSatisfy(beam -> assertThat(beam.rangesM()).hasSize(10));
        assertThat(grid.beams())
                .extracting(CoarseEstimate.Beam::direction)
                .contains(new Direction(1.0 / 16, -3.0 / 16));
    }

    @Test
    void theSpectrumByLagsEqualsTheQuadraticForm() {
        Aperture aperture = new Aperture(new Panel(4, 3));
        ComplexMatrix signal = aperture.steer(List.of(new Direction(0.3, -0.2), new Direction(-0.7, 0.1)));
        AngleGrid grid = AngleGrid.oversampled(aperture.panel(), 2);

        double[] spectrum =
                grid.spectrum(ComplexMatrix.product(signal, MatrixForm.TRANSPOSE, signal, MatrixForm.CONJUGATE));

        assertThat(spectrum)
                .containsExactly(
                        IntStream.range(0, grid.size())
                                .mapToDouble(cell -> signal.dotRows(aperture.steer(grid.direction(cell)))
                                        .energy())
                                .toArray(),
                        within(1e-9));
    }

    @Test
    void clusteringWeighsDirectionsByPower() {
        Observation observation = Observation.of(easy(Map.of(), 1).frame());
        List<Arrival> arrivals = List.of(
                new Arrival(0, new Direction(0.26, 0.01), 3),
                new Arrival(1, new Direction(0.30, 0.05), 1),
                new Arrival(1, new Direction(-0.5, 0.01), 1));

        CoarseEstimate grid = CompactGrid.clustered(
                arrivals, AngleGrid.oversampled(new Panel(8, 8), 4), new RangeGrid(observation, 10));

        assertThat(grid.beams()).extracting(CoarseEstimate.Beam::users).containsExactly(Set.of(1), Set.of(0, 1));
        assertThat(APERTURE.separation(grid.beams().get(1).direction(), new Direction(0.27, 0.02)))
                .isLessThan(1e-12);
    }

    @Test
    void theFilterCannotRuleOutADirectionBesideTheUsersOwn() {
        Observation observation = Observation.of(easy(Map.of("snr_db", 0), 0.75).frame());
        Direction own = observation.frame().priors().userPositions().get(0).direction();
        Direction beside = new Direction(own.u() + 0.002, own.v());
        Direction empty = new Direction(0, -0.8);

        assertThat(new PilotScvbi(observation, 0, List.of(beside, empty), 0.5, true).arrivals(0.01))
                .extracting(Arrival::direction)
                .containsExactly(beside);
        assertThat(new PilotScvbi(observation, 0, List.of(beside, empty), 0.5, false).arrivals(0.01))
                .isEmpty();
    }
}

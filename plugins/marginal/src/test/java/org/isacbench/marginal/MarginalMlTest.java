package org.isacbench.marginal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.BoundResult;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Covariance;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.Position;
import org.isacbench.api.Settings;
import org.isacbench.channels.gpp.UmaProvider;
import org.isacbench.marginal.answer.DiffuseRemainder;
import org.isacbench.marginal.answer.EstimateAssembler;
import org.isacbench.marginal.answer.RoundReporter;
import org.isacbench.marginal.bounds.CramerRao;
import org.isacbench.marginal.likelihood.FisherScoring;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.marginal.search.ModelSearch;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.simulation.SimulatedFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarginalMlTest {
    static Estimate estimate(Frame frame) {
        MarginalMlProvider provider = new MarginalMlProvider();
        return provider.create(Settings.defaults(provider))
                .estimate(EstimationRequest.builder(frame).build());
    }

    static double error(SimulatedFrame simulated) {
        ComplexCube truth = simulated.truth().channel();
        return estimate(simulated.frame()).channel().squaredDistance(truth) / truth.energy();
    }

    static double bound(SimulatedFrame simulated) {
        return ((BoundResult.Value) new CramerRao(true).evaluate(simulated.frame(), simulated.truth())).channelNmse();
    }

    private static double meanOver(int trials, Map<String, Object> scenario, ToDoubleFunction<SimulatedFrame> figure) {
        return IntStream.range(0, trials)
                .mapToObj(trial -> SmallScenes.simulate(scenario, 2, trial))
                .mapToDouble(figure)
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "pilot_allocation, comb",
        "pilot_allocation, irregular",
        "data_allocation, block",
        "user_groups, 2",
        "snr_db, 50"
    })
    void reachesTheBound(String key, String value) {
        Map<String, Object> scenario = Map.of(key, value);
        assertThat(meanOver(12, scenario, MarginalMlTest::error) / meanOver(12, scenario, MarginalMlTest::bound))
                .isBetween(0.6, 1.5);
    }

    @Test
    void theConstellationTakesItPastTheGaussianBound() {
        double bound = meanOver(6, Map.of("pilots_per_user", 8, "data_symbols", 6), MarginalMlTest::bound);
        assertThat(meanOver(
                        6,
                        Map.of("pilots_per_user", 8, "data_symbols", 6, "modulation", "qpsk"),
                        MarginalMlTest::error))
                .isLessThan(bound / 3);
    }

    @Test
    void theConstellationResolvesTheAliasesOfTwoPilots() {
        assertThat(meanOver(
                        6,
                        Map.of("pilots_per_user", 2, "data_symbols", 8, "modulation", "qpsk"),
                        MarginalMlTest::error))
                .isLessThan(0.003);
    }

    @Test
    void anAmbiguousChannelIsNoWorseThanAnsweringZero() {
        assertThat(meanOver(12, Map.of("pilots_per_user", 2), MarginalMlTest::error))
                .isBetween(0.2, 0.8);
    }

    @ParameterizedTest
    @CsvSource({"16", "2"})
    void itsRegionsHoldTheTrueScatterers(int pilots) {
        int inside = 0;
        for (int trial = 0; trial < 30; trial++) {
            SimulatedFrame simulated = SmallScenes.simulate(Map.of("pilots_per_user", pilots), 2, trial);
            Estimate estimate = estimate(simulated.frame());
            List<Position> found = estimate.scatterers().orElseThrow();
            for (Position truth : simulated.truth().scene().scatterers().orElseThrow()) {
                // 7.81 is the 95% point of chi-square with 3 degrees of freedom.
                inside += IntStream.range(0, found.size())
                                .anyMatch(i -> distance(
                                                found.get(i),
                                                truth,
                                                estimate.scattererCovariances()
                                                        .orElseThrow()
                                                        .get(i))
                                        < 7.81)
                        ? 1
                        : 0;
            }
        }
        assertThat(inside).isGreaterThanOrEqualTo(51);
    }

    private static double distance(Position a, Position b, Covariance c) {
        double[] error = {a.xM() - b.xM(), a.yM() - b.yM(), a.zM() - b.zM()};
        return RealCholesky.dot(
                error,
                new RealCholesky(new double[][] {{c.xxM2()}, {c.xyM2(), c.yyM2()}, {c.xzM2(), c.yzM2(), c.zzM2()}})
                        .solve(error));
    }

    @ParameterizedTest
    @CsvSource({"0", "3"})
    void findsEchoesFarBeyondThePilotsPeriod(double directAmplitude) {
        for (int trial = 0; trial < 10; trial++) {
            assertThat(error(SmallScenes.echoes(directAmplitude, trial))).isLessThan(0.01);
        }
    }

    @Test
    void theDiffuseRemainderRecoversWhatTooFewPathsMiss() {
        UmaProvider uma = new UmaProvider();
        SimulatedFrame simulated = SmallScenes.simulate(
                Map.of("data_subcarriers", 128, "pilots_per_user", 64),
                uma.create(Settings.of(uma.parameters(), Map.of("condition", "nlos"))));
        Observation observation = Observation.of(simulated.frame());
        FisherScoring scoring = new FisherScoring(observation, () -> {});
        MarginalMlProvider provider = new MarginalMlProvider();
        MarginalLikelihood paths = new ModelSearch(
                        scoring,
                        Settings.of(provider.parameters(), Map.of("most_paths", 8, "most_points", 1)),
                        new RoundReporter(
                                EstimationRequest.builder(simulated.frame()).build(), observation))
                .run()
                .likelihood();

        Estimate without = EstimateAssembler.averaged(paths).build();
        Estimate with = EstimateAssembler.averaged(
                        DiffuseRemainder.of(scoring, paths).orElseThrow())
                .build();

        ComplexCube truth = simulated.truth().channel();
        assertThat(with.channel().squaredDistance(truth))
                .isLessThan(0.5 * without.channel().squaredDistance(truth));
    }
}

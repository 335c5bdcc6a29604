package org.isacbench.bisvbi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.Settings;
import org.isacbench.coarse.SmusicScvbiProvider;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.PathSamples;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DivergenceGuardTest {
    private final Settings settings = Settings.of(BisvbiParameters.ALL, Map.of("pilot_rounds", 0));
    private final Frame frame = SmallScenes.simulate(Map.of()).frame();
    private final Observation whole = Observation.of(frame);

    private Fit start() {
        SmusicScvbiProvider coarse = new SmusicScvbiProvider();
        EstimationRequest request = EstimationRequest.builder(frame)
                .coarse(coarse.create(Settings.defaults(coarse)))
                .build();
        return Fit.of(new Initialisation(settings, Scheme.PROPOSED).run(request, whole));
    }

    private static Fit scaled(Fit fit, double factor) {
        PathModel grid = fit.grid().withGains(fit.grid().gains().copy().scale(factor));
        return new Fit(grid, fit.support(), fit.found(), fit.noiseVariance(), fit.errorPowers());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, 3, 1e12, Double.NaN})
    void aRunThatGetsWorseEndsWithItsStart(double factor) {
        Fit start = start();
        DivergenceGuard guard = new DivergenceGuard(settings, new JointSchedule(settings, whole), start);
        for (int i = 0; i < 3; i++) {
            assertThat(guard.hasDiverged()).isFalse();
            guard.record(scaled(start, factor));
            assertThat(guard.result()).isSameAs(start);
        }
        assertThat(guard.hasDiverged()).isTrue();
    }

    @Test
    void aRunThatRecoversGoesOnWithItsLatestFit() {
        Fit start = start();
        DivergenceGuard guard = new DivergenceGuard(settings, new JointSchedule(settings, whole), start);
        for (double factor : new double[] {3, 3, 1, 3, 3}) {
            guard.record(scaled(start, factor));
        }
        assertThat(guard.hasDiverged()).isFalse();
        Fit latest = scaled(start, 1.001);
        guard.record(latest);
        assertThat(guard.result()).isSameAs(latest);
    }

    @Test
    void theLikelihoodEqualsThatOfTheDenseCovariance() {
        RandomGenerator random = new SplittableRandom(1);
        Observation observation = Observation.of(PathSamples.irregularFrame(random, 1e-7));
        PathModel model = PathSamples.model(random, observation.frame().priors(), 1);
        int[] all = model.paths(link -> true);
        int antennas = observation.aperture().antennas();
        double noise = 0.4;
        double quadratic = 0;
        double logDeterminant = 0;
        for (PathSamples.Element element : PathSamples.elements(observation)) {
            SignalBlock block = element.block();
            ComplexVector rest = ComplexVector.of(IntStream.range(0, antennas)
                    .mapToObj(m -> element.received(observation, m))
                    .toList());
            ComplexMatrix covariance = new ComplexMatrix(antennas, antennas).addToDiagonal(m -> 1);
            for (int s = 0; s < block.streams(); s++) {
                ComplexVector channel = channel(observation, model, block.users()[s], element.subcarrier());
                rest.addScaled(
                        block.pilots()
                                .get(element.repeat())
                                .get(s, element.slot())
                                .times(-1),
                        channel);
                double snr = Math.pow(block.dataStd()[s][element.slot()], 2) / noise;
                for (int m = 0; m < antennas; m++) {
                    covariance.row(m).addScaled(channel.get(m).times(snr), channel.conjugate());
                }
            }
            ComplexCholesky factor = new ComplexCholesky(covariance);
            quadratic += rest.dot(factor.solve(rest)).re();
            logDeterminant += factor.logDeterminant();
        }
        double samples = observation.samples();

        assertThat(new Fit(model, all, all, noise, new double[0]).negativeLogLikelihood(observation))
                .isCloseTo(samples * Math.log(quadratic / samples) + logDeterminant, within(1e-6));
    }

    private static ComplexVector channel(Observation observation, PathModel model, int user, int subcarrier) {
        ComplexVector channel = new ComplexVector(observation.aperture().antennas());
        for (int p : model.paths(link -> link.user() == user)) {
            for (int m = 0; m < channel.length(); m++) {
                channel.add(
                        m, model.gains().get(p).times(PathSamples.response(observation, model.ray(p), subcarrier, m)));
            }
        }
        return channel;
    }
}

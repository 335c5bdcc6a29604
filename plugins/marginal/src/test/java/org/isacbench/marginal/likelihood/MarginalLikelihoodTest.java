package org.isacbench.marginal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.marginal.SmallScenes;
import org.isacbench.marginal.bounds.CramerRao;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.geometry.Dopplers;
import org.isacbench.receivers.geometry.NormalEquations;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.isacbench.simulation.SimulatedFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares with the dense Gaussian of each resource element, differentiated numerically. */
class MarginalLikelihoodTest {
    private static final double NOISE = 0.4;
    private static final double STEP = 1e-5;
    private static final int ANTENNAS = 6;

    private Observation observation;
    private PathModel model;

    private void prepare(double maxDopplerHz) {
        SimulatedFrame simulated = SmallScenes.simulate(
                Map.of(
                        "subcarriers",
                        8,
                        "subcarrier_spacing_hz",
                        4e6,
                        "data_subcarriers",
                        4,
                        "pilots_per_user",
                        2,
                        "array_shape",
                        List.of(3, 2),
                        "users",
                        3),
                2,
                0);
        Frame frame = simulated.frame();
        // Unequal powers, a silent user and a pilot under data take every branch.
        Shape shape = frame.dataShape();
        double[] power = frame.dataPower().toArray();
        double[] pilots = frame.pilots().realParts();
        power[shape.index(1, 2, 0)] = 2.5;
        power[shape.index(2, 4, 1)] = 0;
        pilots[shape.index(1, 6, 2)] = 0.8;
        SlotLayout layout = SlotLayout.of(
                ComplexCube.of(shape, pilots, frame.pilots().imaginaryParts()),
                RealCube.of(shape, power),
                frame.modulation());
        observation = Observation.overTime(
                Frame.builder(frame.received(), layout.withSymbolDurationS(0.1), frame.subcarrierSpacingHz())
                        .array(frame.array())
                        .priors(frame.priors())
                        .maxDopplerHz(maxDopplerHz)
                        .build());
        model = CramerRao.trueModel(observation, simulated.truth());
        if (maxDopplerHz > 0) {
            model = model.withDopplers(new Dopplers(
                    maxDopplerHz,
                    new Random(1).doubles(model.links().size(), -1, 1).toArray()));
        }
    }

    /** Returns the channel in a symbol, by turning each gain as its Doppler shift says. */
    private ComplexCube channelIn(int symbol, PathModel at) {
        double seconds = 0.1 * (symbol - (observation.frame().symbols() - 1) / 2.0);
        ComplexVector gains = ComplexVector.of(IntStream.range(0, at.links().size())
                .mapToObj(p -> at.gains()
                        .get(p)
                        .times(Complex.phasor(
                                2 * Math.PI * seconds * at.dopplers().of(p))))
                .toList());
        return at.dictionary(observation).channel(gains).scaled(1 / observation.scale());
    }

    private record Gaussian(ComplexVector mean, ComplexMatrix covariance, ComplexVector sample) {}

    private List<Gaussian> dense(PathModel at) {
        Frame frame = observation.frame();

        List<Gaussian> elements = new ArrayList<>();
        for (int t = 0; t < frame.symbols(); t++) {
            ComplexCube channel = channelIn(t, at);
            for (int n = 0; n < frame.subcarriers(); n++) {
                Gaussian element = new Gaussian(
                        new ComplexVector(ANTENNAS),
                        new ComplexMatrix(ANTENNAS, ANTENNAS).addToDiagonal(m -> NOISE),
                        new ComplexVector(ANTENNAS));
                frame.received().scaled(1 / observation.scale()).copyRow(t, n, element.sample.re, element.sample.im);
                boolean used = false;
                for (int k = 0; k < frame.users(); k++) {
                    ComplexVector h = new ComplexVector(ANTENNAS);
                    channel.copyRow(k, n, h.re, h.im);
                    element.mean.addScaled(
                            new Complex(
                                    frame.pilots().re(t, n, k), frame.pilots().im(t, n, k)),
                            h);
                    for (int m = 0; m < ANTENNAS; m++) {
                        element.covariance
                                .row(m)
                                .addScaled(h.get(m).times(frame.dataPower().get(t, n, k)), h.conjugate());
                    }
                    used |= frame.hasData(t, n, k) || frame.hasPilot(t, n, k);
                }
                if (used) {
                    elements.add(element);
                }
            }
        }
        return elements;
    }

    private double denseCost(PathModel at) {
        return dense(at).stream()
                .mapToDouble(element -> {
                    ComplexCholesky covariance = new ComplexCholesky(element.covariance);
                    ComplexVector error = element.sample.addScaled(-1, element.mean);
                    return covariance.logDeterminant()
                            + error.dot(covariance.solve(error)).re();
                })
                .sum();
    }

    private PathModel nudged(int unknown, double by) {
        double[] step = new double[model.unknowns()];
        step[unknown] = by;
        return model.moved(step);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void costAndScoreEqualTheDenseOnes(double maxDopplerHz) {
        prepare(maxDopplerHz);
        MarginalLikelihood likelihood = MarginalLikelihood.of(model, observation, NOISE);

        assertThat(likelihood.cost()).isCloseTo(denseCost(model), within(1e-8));
        assertThat(likelihood.score())
                .containsExactly(
                        IntStream.range(0, model.unknowns())
                                .mapToDouble(
                                        i -> (denseCost(nudged(i, -STEP)) - denseCost(nudged(i, STEP))) / (2 * STEP))
                                .toArray(),
                        within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void theFisherMatrixEqualsSlepianBangsByFiniteDifferences(double maxDopplerHz) {
        prepare(maxDopplerHz);
        List<ComplexMatrix> inverses = dense(model).stream()
                .map(element -> new ComplexCholesky(element.covariance).inverse())
                .toList();
        List<List<Gaussian>> slopes = IntStream.range(0, model.unknowns())
                .mapToObj(i -> {
                    List<Gaussian> up = dense(nudged(i, STEP));
                    List<Gaussian> down = dense(nudged(i, -STEP));
                    return IntStream.range(0, up.size())
                            .mapToObj(e -> new Gaussian(
                                    up.get(e)
                                            .mean
                                            .addScaled(-1, down.get(e).mean)
                                            .scale(0.5 / STEP),
                                    inverses.get(e)
                                            .times(up.get(e)
                                                    .covariance
                                                    .addScaled(-1, down.get(e).covariance)
                                                    .scale(0.5 / STEP)),
                                    null))
                            .toList();
                })
                .toList();

        double[][] fisher = FisherInformation.exact(MarginalLikelihood.of(model, observation, NOISE));

        for (int i = 0; i < fisher.length; i++) {
            for (int j = 0; j < fisher.length; j++) {
                double expected = 0;
                for (int e = 0; e < inverses.size(); e++) {
                    Gaussian a = slopes.get(i).get(e);
                    Gaussian b = slopes.get(j).get(e);
                    expected += a.covariance.times(b.covariance).trace()
                            + 2
                                    * a.mean.dot(inverses.get(e)
                                                    .dotRows(b.mean.conjugate())
                                                    .conjugate())
                                            .re();
                }
                assertThat(fisher[i][j])
                        .as("entry %d, %d", i, j)
                        .isCloseTo(expected, within(1e-5 * (1 + Math.abs(expected))));
            }
        }
    }

    @Test
    void beamSpaceGivesTheSameCostAndScoreAsTheAntennas() {
        SimulatedFrame simulated = SmallScenes.simulate(Map.of(), 2, 0);
        Observation wide = Observation.of(simulated.frame());
        PathModel truth = CramerRao.trueModel(wide, simulated.truth());
        MarginalLikelihood likelihood = MarginalLikelihood.of(truth, wide, NOISE);
        ModelChannel beams = new BeamChannel(likelihood.dictionary(), truth.gains());
        ModelChannel antennas = new AntennaChannel(likelihood.dictionary(), likelihood.channels());
        Scratch scratch = new Scratch();

        for (int b = 0; b < wide.blocks().size(); b++) {
            SymbolPosterior symbols = likelihood.symbols().get(b);
            ComplexVector difference = new ComplexVector(likelihood.tangents().columns());
            beams.addCorrelations(b, symbols, likelihood.tangents(), difference, scratch);
            double size = difference.energy();
            antennas.addCorrelations(b, symbols, likelihood.tangents(), difference.scale(-1), scratch);

            assertThat(difference.energy()).isLessThan(1e-20 * size);
            assertThat(beams.matched(b, scratch).misfit(symbols))
                    .isCloseTo(antennas.matched(b, scratch).misfit(symbols), within(1e-8));
            assertThat(beams.residual(b, 0, symbols, scratch)
                            .addScaled(-1, antennas.residual(b, 0, symbols, scratch))
                            .energy())
                    .isLessThan(1e-18);
        }
    }

    @Test
    void theSampledMatrixGivesNearlyTheExactVariancesOfTheScatterers() {
        SimulatedFrame simulated = SmallScenes.simulate(Map.of("users", 4, "data_subcarriers", 128, "snr_db", 0), 3, 0);
        Observation wide = Observation.of(simulated.frame());
        PathModel truth = CramerRao.trueModel(wide, simulated.truth());
        MarginalLikelihood likelihood = MarginalLikelihood.of(truth, wide, NOISE);

        List<double[][]> covariances = Stream.of(
                        FisherInformation.exact(likelihood), FisherInformation.sampled(likelihood, 32))
                .map(fisher -> new NormalEquations(fisher, new double[fisher.length])
                        .addPriors(truth, new double[truth.links().size()]))
                .map(equations -> new RealCholesky(equations.curvature()).inverse())
                .toList();

        for (int i = truth.geometry().firstOf(0); i < truth.geometry().size(); i++) {
            assertThat(covariances.get(1)[i][i] / covariances.get(0)[i][i]).isBetween(0.9, 1.1);
        }
    }
}

package org.isacbench.receivers.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.PathSamples;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.paths.DictionaryRay;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.Band;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

class ChannelDerivativesTest {
    private static final int ANTENNAS = PathSamples.RADIO.panel().antennas();
    private static final double STEP = 1e-5;

    private record Problem(Observation observation, PathModel model, ChannelDerivatives derivatives) {
        static Problem of(RandomGenerator random, boolean freeOffsets) {
            Observation observation = Observation.of(PathSamples.irregularFrame(random, freeOffsets ? 1e-7 : 0));
            PathModel model = MovingPaths.model(random, observation.frame().priors(), false);
            return new Problem(observation, model, new ChannelDerivatives(model, model.dictionary(observation)));
        }

        /** Returns unknowns × antennas: the finite differences of a user's channel on a subcarrier. */
        ComplexMatrix jacobian(int user, int subcarrier) {
            return new ComplexMatrix(
                    model.unknowns(),
                    ANTENNAS,
                    i -> channel(MovingPaths.nudged(model, i, STEP), user, subcarrier)
                            .addScaled(-1, channel(MovingPaths.nudged(model, i, -STEP), user, subcarrier))
                            .scale(0.5 / STEP));
        }

        private ComplexVector channel(PathModel at, int user, int subcarrier) {
            ComplexVector channel = new ComplexVector(ANTENNAS);
            for (int p : at.paths(link -> link.user() == user)) {
                DictionaryRay ray = at.ray(p);
                for (int m = 0; m < ANTENNAS; m++) {
                    channel.add(m, at.gains().get(p).times(PathSamples.response(observation, ray, subcarrier, m)));
                }
            }
            return channel;
        }
    }

    @Property(tries = 2, seed = "1")
    void theCurvatureIsTheGramMatrixOfTheChannelsFiniteDifferences(@ForAll boolean freeOffsets) {
        Problem problem = Problem.of(new SplittableRandom(1), freeOffsets);
        List<SymbolPosterior> symbols =
                PathSamples.detected(problem.observation, problem.model).symbols();
        int size = problem.model.unknowns();
        double[][] actual = new double[size][size];
        problem.derivatives.chain(problem.derivatives.gram(symbols), 1, actual);

        ComplexMatrix expected = new ComplexMatrix(size, size);
        for (PathSamples.Element element : PathSamples.elements(problem.observation)) {
            List<ComplexMatrix> jacobians = IntStream.range(0, PathSamples.USERS)
                    .mapToObj(user -> problem.jacobian(user, element.subcarrier()))
                    .toList();
            for (int a : element.block().users()) {
                for (int b : element.block().users()) {
                    ComplexMatrix product = ComplexMatrix.product(
                            jacobians.get(a), MatrixForm.CONJUGATE, jacobians.get(b), MatrixForm.TRANSPOSE);
                    Complex moment = element.moment(symbols, a, b);
                    IntStream.range(0, size).forEach(i -> expected.row(i).addScaled(moment, product.row(i)));
                }
            }
        }
        for (int i = 0; i < size; i++) {
            assertThat(actual[i]).containsExactly(expected.row(i).re, within(1e-3));
        }
    }

    @Property(tries = 3, seed = "2")
    void theGradientIsTheFiniteDifferencesInnerProductWithASignal(@ForAll long seed, @ForAll boolean freeOffsets) {
        Problem problem = Problem.of(new SplittableRandom(seed), freeOffsets);
        ChannelDerivatives derivatives = problem.derivatives;
        Dictionary.Part part = derivatives.dictionary().parts().get(0);
        SignalBlock block = part.block();
        Band band = block.band();
        int user = block.users()[0];
        ComplexMatrix signal = block.received().get(0);
        ComplexVector sums = new ComplexVector(derivatives.columns());
        ComplexMatrix factors = derivatives.factors().selectRows(derivatives.factorsOf(user));
        derivatives.addCorrelations(
                0, 0, ComplexMatrix.product(factors, MatrixForm.CONJUGATE, signal, MatrixForm.PLAIN), sums);

        ComplexVector expected = new ComplexVector(problem.model.unknowns());
        for (int slot = 0; slot < block.slots(); slot++) {
            expected.addScaled(1, problem.jacobian(user, band.subcarrier(slot)).dotRows(signal.column(slot)));
        }
        assertThat(derivatives.chain(sums, 1)).containsExactly(expected.re, within(1e-5));
    }

    @Property(tries = 3, seed = "3")
    void pairsOfUsersAddUpToTheWholeCurvature(@ForAll long seed) {
        Problem problem = Problem.of(new SplittableRandom(seed), true);
        ChannelDerivatives derivatives = problem.derivatives;
        ComplexMatrix gram = derivatives.gram(
                PathSamples.detected(problem.observation, problem.model).symbols());
        int size = problem.model.unknowns();
        double[][] whole = new double[size][size];
        derivatives.chain(gram, 1, whole);

        double[][] sum = new double[size][size];
        for (int a = 0; a < PathSamples.USERS; a++) {
            ComplexMatrix rows = gram.selectRows(columnsOf(derivatives, a));
            for (int b = 0; b < PathSamples.USERS; b++) {
                int[] columns = columnsOf(derivatives, b);
                ComplexMatrix piece = new ComplexMatrix(
                        rows.rows(), columns.length, i -> rows.row(i).select(columns));
                derivatives.chain(a, b, piece, null, sum);
            }
        }
        for (int i = 0; i < size; i++) {
            assertThat(sum[i]).containsExactly(whole[i], within(1e-8));
        }
    }

    private static int[] columnsOf(ChannelDerivatives derivatives, int user) {
        List<PathLink> links = derivatives.model().links();
        return IntStream.range(0, derivatives.columns())
                .filter(column -> links.get(column % links.size()).user() == user)
                .toArray();
    }
}

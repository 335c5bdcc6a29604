package org.isacbench.bisvbi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.isacbench.api.Frame;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.detection.GaussianDetector;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.sparse.BilinearVbi;
import org.isacbench.receivers.sparse.LogOdds;

/** The paper's convergence theorem for q(α), q(ρ) and q(s); numerics tests it for q(x) and q(γ). */
class ModuleATest {
    private static final Frame FRAME =
            SmallScenes.simulate(Map.of("snr_db", -5)).frame();
    private static final double ACTIVE = 0.2;
    private static final double INACTIVE = 1e-3;
    private static final double PRIOR = 0.3;
    private static final double DIGAMMA_OF_2 = 0.42278433509846713;

    private static BilinearVbi detected(RandomGenerator random) {
        PathModel grid = SmallScenes.grid(random, FRAME);
        int paths = grid.links().size();
        ComplexVector gains = new ComplexVector(
                random.doubles(paths, -0.3, 0.3).toArray(),
                random.doubles(paths, -0.3, 0.3).toArray());
        BilinearVbi vbi = new BilinearVbi(grid.dictionary(Observation.of(FRAME)), gains, 1);
        vbi.updateData(new GaussianDetector(true));
        return vbi;
    }

    @Property(tries = 24, seed = "1")
    void noUpdateRaisesTheVariationalObjective(
            @ForAll long seed,
            @ForAll SupportPosterior.Update update,
            @ForAll SubspaceInverse.Gradient gradient,
            @ForAll boolean exact) {
        RandomGenerator random = new SplittableRandom(seed);
        Run run = new Run(detected(random), update);
        GainSolver solver = exact ? new ExactInverse() : new SubspaceInverse(2, gradient);
        List<Runnable> updates = List.of(
                // The theorem must survive any error in the support.
                () -> solver.update(
                        run.vbi,
                        run.posterior.precisions(),
                        IntStream.range(0, run.vbi.dictionary().size())
                                .filter(p -> random.nextBoolean())
                                .toArray()),
                run::updateSupport);
        updates.forEach(Runnable::run);

        double first = run.objective();
        double last = first;
        for (int i = 0; i < 4 * updates.size(); i++) {
            updates.get(i % updates.size()).run();
            double now = run.objective();
            assertThat(now).as("after update %d", i).isLessThanOrEqualTo(last + 1e-7);
            last = now;
        }
        assertThat(last).isLessThan(first - 1e-3);
    }

    @Property(tries = 4, seed = "2")
    void gradientStepsReachTheExactMean(@ForAll long seed, @ForAll SubspaceInverse.Gradient gradient) {
        RandomGenerator random = new SplittableRandom(seed);
        BilinearVbi vbi = detected(random);
        double[] precisions = random.doubles(vbi.dictionary().size(), 500, 5000).toArray();

        new SubspaceInverse(300, gradient).update(vbi, precisions, new int[] {0, 4});
        ComplexVector stepped = vbi.gains().copy();
        new ExactInverse().update(vbi, precisions, new int[0]);

        assertThat(stepped.addScaled(-1, vbi.gains()).energy())
                .isLessThan(1e-12 * vbi.gains().energy());
    }

    private static final class Run {
        final BilinearVbi vbi;
        final SupportPosterior posterior;
        final boolean asBlock;
        double[] energiesAtUpdate;

        Run(BilinearVbi vbi, SupportPosterior.Update update) {
            this.vbi = vbi;
            asBlock = update == SupportPosterior.Update.TOGETHER;
            double[] odds = new double[vbi.dictionary().size()];
            Arrays.fill(odds, LogOdds.logit(PRIOR));
            posterior = new SupportPosterior(odds, update);
            posterior.setRates(ACTIVE, p -> INACTIVE);
            posterior.force(0, true);
        }

        void updateSupport() {
            energiesAtUpdate = vbi.gainEnergies();
            posterior.update(energiesAtUpdate);
        }

        double objective() {
            double sum = vbi.noisePrecision() * vbi.response().misfit(vbi.symbols());
            for (int p = 0; p < vbi.dictionary().size(); p++) {
                double variance = vbi.gainVariances()[p];
                sum += variance * vbi.information(p)
                        - Math.log(variance)
                        + supportTerms(p, 1, ACTIVE)
                        + supportTerms(p, 0, INACTIVE);
            }
            return sum;
        }

        /** The terms of one value of s, where q(ρ | s) is Gamma(2, rate). */
        double supportTerms(int p, int bit, double priorRate) {
            double probability = bit == 1 ? posterior.probability(p) : 1 - posterior.probability(p);
            double rate =
                    asBlock ? priorRate + energiesAtUpdate[p] : 2 / posterior.precisions()[p];
            double entropy = 2 - Math.log(rate) - DIGAMMA_OF_2;
            double expected = 2 / rate * (vbi.gainEnergies()[p] + priorRate)
                    - (DIGAMMA_OF_2 - Math.log(rate))
                    - Math.log(priorRate);
            return probability == 0
                    ? 0
                    : probability * (expected - entropy + Math.log(probability / (bit == 1 ? PRIOR : 1 - PRIOR)));
        }
    }
}

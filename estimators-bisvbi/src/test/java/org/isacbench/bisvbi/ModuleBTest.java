package org.isacbench.bisvbi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.isacbench.api.Frame;
import org.isacbench.receivers.geometry.PathModel;

class ModuleBTest {
    private static final Frame FRAME = SmallScenes.simulate(Map.of("users", 3)).frame();

    @Property(tries = 50, seed = "1")
    void messagesEqualEnumeration(@ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        PathModel grid = SmallScenes.grid(random, FRAME);
        ModuleB prior =
                new ModuleB(random.nextDouble(0.01, 0.9), random.nextDouble(0.1, 0.9), 0.9, ModuleB.Sharing.JOINT);
        double[] evidence = random.doubles(grid.links().size(), -12, 12).toArray();

        double[] messages = prior.passMessages(grid, evidence);

        assertThat(messages[0]).isCloseTo(Math.log(9), within(1e-12));
        for (int[] paths : grid.pathsByPoint()) {
            double[][] mass = new double[paths.length][2];
            for (int bits = 0; bits < 1 << paths.length; bits++) {
                int on = Integer.bitCount(bits);
                double weight = prior.pointProbability()
                                * Math.pow(prior.visibility(), on)
                                * Math.pow(1 - prior.visibility(), paths.length - on)
                        + (bits == 0 ? 1 - prior.pointProbability() : 0);
                for (int i = 0; i < paths.length; i++) {
                    weight *= Math.exp((bits >> i & 1) * evidence[paths[i]]);
                }
                for (int i = 0; i < paths.length; i++) {
                    mass[i][bits >> i & 1] += weight;
                }
            }
            for (int i = 0; i < paths.length; i++) {
                assertThat(messages[paths[i]] + evidence[paths[i]])
                        .isCloseTo(Math.log(mass[i][1] / mass[i][0]), within(1e-9));
            }
        }
    }
}

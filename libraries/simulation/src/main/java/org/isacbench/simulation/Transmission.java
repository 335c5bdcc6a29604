package org.isacbench.simulation;

import java.util.random.RandomGenerator;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Modulation;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;

/** What the users send in one frame, each cube T×N×K. */
record Transmission(ComplexCube pilots, ComplexCube data, RealCube dataPower, Modulation modulation) {
    static Transmission draw(Scenario scenario, RandomGenerator pilotRandom, RandomGenerator dataRandom) {
        Shape shape = scenario.symbolShape();
        int pilotSymbols = scenario.settings().get(Scenario.PILOT_SYMBOLS);
        ComplexCube.Builder pilots = ComplexCube.builder(shape);
        ComplexCube.Builder data = ComplexCube.builder(shape);
        double[] power = new double[shape.size()];
        for (int t = 0; t < pilotSymbols; t++) {
            for (int user = 0; user < shape.columns(); user++) {
                for (int n : scenario.pilotSubcarriers(user)) {
                    double phase = 2 * Math.PI * pilotRandom.nextDouble();
                    pilots.set(t, n, user, StrictMath.cos(phase), StrictMath.sin(phase));
                }
            }
        }
        Modulation modulation = Modulation.of(scenario.settings().get(Scenario.MODULATION));
        double deviation = Math.sqrt(0.5);
        for (int t = pilotSymbols; t < shape.planes(); t++) {
            for (int user = 0; user < shape.columns(); user++) {
                for (int n : scenario.dataSubcarriers(user)) {
                    if (modulation == Modulation.GAUSSIAN) {
                        data.set(
                                t,
                                n,
                                user,
                                deviation * dataRandom.nextGaussian(),
                                deviation * dataRandom.nextGaussian());
                    } else {
                        int label = dataRandom.nextInt(modulation.points());
                        data.set(t, n, user, modulation.re(label), modulation.im(label));
                    }
                    power[shape.index(t, n, user)] = 1;
                }
            }
        }
        return new Transmission(pilots.build(), data.build(), RealCube.of(shape, power), modulation);
    }
}

package org.isacbench.channels;

import java.util.Arrays;
import java.util.List;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Panel;
import org.isacbench.api.Radio;
import org.isacbench.api.Shape;

/** Sums rays to channels. */
final class FrequencyResponse {
    private FrequencyResponse() {}

    /** Returns the K×N×M channel of each user's rays. */
    static ComplexCube of(Radio radio, List<List<Ray>> raysByUser) {
        int antennas = radio.panel().antennas();
        ComplexCube.Builder channel = ComplexCube.builder(new Shape(raysByUser.size(), radio.subcarriers(), antennas));
        double[] re = new double[antennas];
        double[] im = new double[antennas];
        for (int user = 0; user < raysByUser.size(); user++) {
            List<Wave> waves = raysByUser.get(user).stream()
                    .map(ray -> new Wave(radio, ray))
                    .toList();
            for (int n = 0; n < radio.subcarriers(); n++) {
                Arrays.fill(re, 0);
                Arrays.fill(im, 0);
                for (Wave wave : waves) {
                    wave.addAndAdvance(re, im);
                }
                channel.setRow(user, n, re, im);
            }
        }
        return channel.build();
    }

    /** A ray that steps from one subcarrier to the next by a multiplication. */
    private static final class Wave {
        private final double[] steeringRe;
        private final double[] steeringIm;
        private final double stepRe;
        private final double stepIm;
        private double gainRe;
        private double gainIm;

        Wave(Radio radio, Ray ray) {
            Panel panel = radio.panel();
            steeringRe = new double[panel.antennas()];
            steeringIm = new double[panel.antennas()];
            for (int m = 0; m < panel.antennas(); m++) {
                int column = m / panel.vertical();
                int row = m % panel.vertical();
                double phase = Math.PI
                        * (column * ray.direction().u() + row * ray.direction().v());
                steeringRe[m] = StrictMath.cos(phase);
                steeringIm[m] = StrictMath.sin(phase);
            }
            double step = -2 * Math.PI * radio.subcarrierSpacingHz() * ray.delayS();
            stepRe = StrictMath.cos(step);
            stepIm = StrictMath.sin(step);
            gainRe = ray.gainRe();
            gainIm = ray.gainIm();
        }

        void addAndAdvance(double[] re, double[] im) {
            double real = gainRe;
            double imaginary = gainIm;
            for (int m = 0; m < re.length; m++) {
                re[m] += real * steeringRe[m] - imaginary * steeringIm[m];
                im[m] += real * steeringIm[m] + imaginary * steeringRe[m];
            }
            gainRe = real * stepRe - imaginary * stepIm;
            gainIm = real * stepIm + imaginary * stepRe;
        }
    }
}

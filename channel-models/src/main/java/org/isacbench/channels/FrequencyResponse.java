package org.isacbench.channels;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Panel;
import org.isacbench.api.Radio;
import org.isacbench.api.Shape;

/** Sums rays to channels. The work grows with the number of distinct delays, and hardly with the number of rays. */
public final class FrequencyResponse {
    private FrequencyResponse() {}

    /** Returns the K×N×M channel of each user's rays. */
    public static ComplexCube of(Radio radio, List<List<IncidentRay>> raysByUser) {
        int antennas = radio.panel().antennas();
        ComplexCube.Builder channel = ComplexCube.builder(new Shape(raysByUser.size(), radio.subcarriers(), antennas));
        double[] re = new double[antennas];
        double[] im = new double[antennas];
        for (int user = 0; user < raysByUser.size(); user++) {
            Map<Double, Wave> waves = new LinkedHashMap<>();
            for (IncidentRay ray : raysByUser.get(user)) {
                waves.computeIfAbsent(ray.delayS(), delayS -> new Wave(radio, delayS))
                        .include(ray);
            }
            for (int n = 0; n < radio.subcarriers(); n++) {
                Arrays.fill(re, 0);
                Arrays.fill(im, 0);
                for (Wave wave : waves.values()) {
                    wave.addAndAdvance(re, im);
                }
                channel.setRow(user, n, re, im);
            }
        }
        return channel.build();
    }

    /** The rays of one delay, which step together from one subcarrier to the next by a multiplication. */
    private static final class Wave {
        private final Panel panel;
        private final double[] patternRe;
        private final double[] patternIm;
        private final double stepRe;
        private final double stepIm;
        private double phasorRe = 1;
        private double phasorIm = 0;

        Wave(Radio radio, double delayS) {
            panel = radio.panel();
            patternRe = new double[panel.antennas()];
            patternIm = new double[panel.antennas()];
            double step = -2 * Math.PI * radio.subcarrierSpacingHz() * delayS;
            stepRe = StrictMath.cos(step);
            stepIm = StrictMath.sin(step);
        }

        void include(IncidentRay ray) {
            double acrossRe = StrictMath.cos(Math.PI * ray.direction().u());
            double acrossIm = StrictMath.sin(Math.PI * ray.direction().u());
            double upRe = StrictMath.cos(Math.PI * ray.direction().v());
            double upIm = StrictMath.sin(Math.PI * ray.direction().v());
            double footRe = ray.gainRe();
            double footIm = ray.gainIm();
            for (int foot = 0; foot < panel.antennas(); foot += panel.vertical()) {
                double re = footRe;
                double im = footIm;
                for (int m = foot; m < foot + panel.vertical(); m++) {
                    patternRe[m] += re;
                    patternIm[m] += im;
                    double aboveRe = re * upRe - im * upIm;
                    im = re * upIm + im * upRe;
                    re = aboveRe;
                }
                double besideRe = footRe * acrossRe - footIm * acrossIm;
                footIm = footRe * acrossIm + footIm * acrossRe;
                footRe = besideRe;
            }
        }

        void addAndAdvance(double[] re, double[] im) {
            double real = phasorRe;
            double imaginary = phasorIm;
            for (int m = 0; m < re.length; m++) {
                re[m] += real * patternRe[m] - imaginary * patternIm[m];
                im[m] += real * patternIm[m] + imaginary * patternRe[m];
            }
            phasorRe = real * stepRe - imaginary * stepIm;
            phasorIm = real * stepIm + imaginary * stepRe;
        }
    }
}

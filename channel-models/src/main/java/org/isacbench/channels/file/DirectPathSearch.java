package org.isacbench.channels.file;

import org.isacbench.api.ComplexCube;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;

/** Looks for the direct path in one user's channel, for files that state no directions. */
final class DirectPathSearch {
    /** A wave with less of the user's power may be a cluster that happens to come first. */
    private static final double LEAST_SHARE = 0.6;

    /** In direction cosines; 6° at boresight. */
    private static final double TOLERANCE = 0.1;

    private final ComplexCube channel;
    private final int user;
    private final Radio radio;
    private final double power;

    DirectPathSearch(ComplexCube channel, int user, Radio radio) {
        this.channel = channel;
        this.user = user;
        this.radio = radio;
        double energy = 0;
        double[] re = new double[radio.panel().antennas()];
        double[] im = new double[re.length];
        for (int n = 0; n < radio.subcarriers(); n++) {
            channel.copyRow(user, n, re, im);
            energy += energy(re) + energy(im);
        }
        power = energy / radio.subcarriers();
    }

    /** Tells whether most of the power arrives with the straight line's delay, but from elsewhere. */
    boolean contradict(Position position) {
        double[][] wave = waveOfLength(position.rangeM());
        Panel panel = radio.panel();
        return dominates(wave)
                && (differs(
                                wave,
                                panel.vertical(),
                                panel.horizontal(),
                                position.direction().u())
                        || differs(
                                wave, 1, panel.vertical(), position.direction().v()));
    }

    /** Tells whether most of the power has no delay, and the band can tell that from the straight line's. */
    boolean startAtZero(Position position) {
        double cycles = position.rangeM() / Radio.SPEED_OF_LIGHT * radio.subcarrierSpacingHz();
        return Math.abs(cycles - Math.rint(cycles)) * radio.subcarriers() > 1 && dominates(waveOfLength(0));
    }

    /** Returns the real and the imaginary parts, over the antennas, of what has come this far. */
    private double[][] waveOfLength(double lengthM) {
        double[][] wave = new double[2][radio.panel().antennas()];
        for (int n = 0; n < radio.subcarriers(); n++) {
            double phase = 2 * Math.PI * n * radio.subcarrierSpacingHz() * lengthM / Radio.SPEED_OF_LIGHT;
            double cos = Math.cos(phase) / radio.subcarriers();
            double sin = Math.sin(phase) / radio.subcarriers();
            for (int m = 0; m < wave[0].length; m++) {
                wave[0][m] += cos * channel.re(user, n, m) - sin * channel.im(user, n, m);
                wave[1][m] += sin * channel.re(user, n, m) + cos * channel.im(user, n, m);
            }
        }
        return wave;
    }

    private boolean dominates(double[][] wave) {
        return energy(wave[0]) + energy(wave[1]) > LEAST_SHARE * power;
    }

    /** Compares the mean phase step along one side, which has {@code count} antennas {@code stride} apart. */
    private static boolean differs(double[][] wave, int stride, int count, double cosine) {
        double re = 0;
        double im = 0;
        for (int m = 0; m < wave[0].length; m++) {
            if (m / stride % count < count - 1) {
                re += wave[0][m + stride] * wave[0][m] + wave[1][m + stride] * wave[1][m];
                im += wave[1][m + stride] * wave[0][m] - wave[0][m + stride] * wave[1][m];
            }
        }
        return count > 1 && Math.abs(Math.IEEEremainder(Math.atan2(im, re) / Math.PI - cosine, 2)) > TOLERANCE;
    }

    private static double energy(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum;
    }
}

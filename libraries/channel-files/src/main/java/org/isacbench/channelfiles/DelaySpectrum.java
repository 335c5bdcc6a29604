package org.isacbench.channelfiles;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;

/** How one user's power spreads over the delays, judged from its frequency response through a Hann window. */
public final class DelaySpectrum {
    /** More antennas would add little but time. */
    private static final int MOST_ANTENNAS = 8;

    private final double spacingHz;

    /** By antenna and subcarrier, windowed. */
    private final double[][] re;

    private final double[][] im;
    private final double energy;

    public DelaySpectrum(ComplexCube channel, int user, double spacingHz) {
        this.spacingHz = spacingHz;
        int subcarriers = channel.shape().rows();
        int antennas = channel.shape().columns();
        re = new double[Math.min(antennas, MOST_ANTENNAS)][subcarriers];
        im = new double[re.length][subcarriers];
        double sum = 0;
        for (int n = 0; n < subcarriers; n++) {
            double window = Math.pow(Math.sin(Math.PI * (n + 0.5) / subcarriers), 2);
            for (int i = 0; i < re.length; i++) {
                // The odd offset keeps them from all lying in one row of a panel.
                int m = (i * (antennas / re.length) + (antennas >= 2 * re.length ? i % (antennas / re.length) : 0))
                        % antennas;
                re[i][n] = window * channel.re(user, n, m);
                im[i][n] = window * channel.im(user, n, m);
                sum += re[i][n] * re[i][n] + im[i][n] * im[i][n];
            }
        }
        energy = sum;
    }

    /** Returns the delay that the band resolves. A path spreads over two such cells to each side. */
    public double cellS() {
        return periodS() / re[0].length;
    }

    /** Returns the delay after which the spectrum repeats. */
    public double periodS() {
        return 1 / spacingHz;
    }

    /** Returns the share of the power in the cell at a delay. Those of one period add up to 1. */
    public double shareAt(double delayS) {
        double stepRe = Math.cos(2 * Math.PI * spacingHz * delayS);
        double stepIm = Math.sin(2 * Math.PI * spacingHz * delayS);
        double power = 0;
        for (int i = 0; i < re.length; i++) {
            double sumRe = 0;
            double sumIm = 0;
            for (int n = re[i].length - 1; n >= 0; n--) {
                double nextRe = sumRe * stepRe - sumIm * stepIm + re[i][n];
                sumIm = sumRe * stepIm + sumIm * stepRe + im[i][n];
                sumRe = nextRe;
            }
            power += sumRe * sumRe + sumIm * sumIm;
        }
        return power / (energy * re[0].length);
    }

    /** Returns the share of the cells from the later delay back to the earlier. */
    public double shareBetween(double earlierS, double laterS) {
        return IntStream.rangeClosed(0, (int) Math.floor((laterS - earlierS) / cellS()))
                .mapToDouble(cell -> shareAt(laterS - cell * cellS()))
                .sum();
    }

    /** Returns the mean delay within half a period of 0, if the power is concentrated enough to have one. */
    public OptionalDouble meanS() {
        double sumRe = 0;
        double sumIm = 0;
        for (int i = 0; i < re.length; i++) {
            for (int n = 1; n < re[i].length; n++) {
                sumRe += re[i][n] * re[i][n - 1] + im[i][n] * im[i][n - 1];
                sumIm += im[i][n] * re[i][n - 1] - re[i][n] * im[i][n - 1];
            }
        }
        return Math.hypot(sumRe, sumIm) > 0.9 * energy
                ? OptionalDouble.of(-Math.atan2(sumIm, sumRe) / (2 * Math.PI * spacingHz))
                : OptionalDouble.empty();
    }
}

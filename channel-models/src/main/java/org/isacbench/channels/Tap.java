package org.isacbench.channels;

/** All that arrives from one user with one delay: a gain on subcarrier 0 for each symbol and antenna. */
public final class Tap {
    private final double delayS;
    final double[][] re;
    final double[][] im;

    /** Starts with gains of 0. */
    public Tap(double delayS, int symbols, int antennas) {
        this.delayS = delayS;
        re = new double[symbols][antennas];
        im = new double[symbols][antennas];
    }

    double delayS() {
        return delayS;
    }

    /** Adds a pattern over the antennas, times a factor, to one symbol's gains. */
    public void add(int symbol, double factorRe, double factorIm, double[] patternRe, double[] patternIm) {
        double[] sumRe = re[symbol];
        double[] sumIm = im[symbol];
        for (int m = 0; m < sumRe.length; m++) {
            sumRe[m] += factorRe * patternRe[m] - factorIm * patternIm[m];
            sumIm[m] += factorRe * patternIm[m] + factorIm * patternRe[m];
        }
    }
}

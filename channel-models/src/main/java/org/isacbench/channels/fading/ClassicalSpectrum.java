package org.isacbench.channels.fading;

import org.isacbench.api.InvalidInputException;

/**
 * A Gaussian process over a frame's symbols whose correlation is J0(2π·limit·lag).
 *
 * <p>Q tones at limit·cos(π(q + ½)/Q) with independent Gaussian weights have that correlation but for a term in J_2Q,
 * which enough tones make negligible. The process is written as a sum of fixed curves, each with a standard complex
 * normal weight. Curve 0 is 1 in the middle of the frame, where all others are 0, so its weight is the value there.
 */
final class ClassicalSpectrum {
    private static final int MAX_CYCLES = 1000;

    /** By curve and symbol. */
    final double[][] re;

    final double[][] im;

    /** Takes the symbols' starts in units of their duration. */
    ClassicalSpectrum(double maxDopplerHz, double[] starts, double symbolDurationS) {
        int symbols = starts.length;
        double last = starts[symbols - 1];
        double cycles = maxDopplerHz * symbolDurationS * last;
        if (cycles > MAX_CYCLES) {
            throw new InvalidInputException("a Doppler shift of " + maxDopplerHz + " Hz turns more than " + MAX_CYCLES
                    + " times in a frame; lower max_doppler_hz or shorten the frame");
        }
        double longest = 2 * Math.PI * cycles;
        int tones = cycles == 0 ? 0 : (int) Math.ceil(longest / 2 + 3 * StrictMath.cbrt(longest) + 2);
        re = new double[1 + tones][symbols];
        im = new double[1 + tones][symbols];
        for (int t = 0; t < symbols; t++) {
            double widest = 2 * Math.PI * maxDopplerHz * symbolDurationS * (starts[t] - last / 2);
            double sum = 0;
            for (int q = 1; q <= tones; q++) {
                double phase = widest * StrictMath.cos(Math.PI * (q - 0.5) / tones);
                re[q][t] = StrictMath.cos(phase);
                im[q][t] = StrictMath.sin(phase) / Math.sqrt(tones);
                sum += re[q][t];
            }
            // The tones come in opposite pairs, so their mean is real.
            re[0][t] = tones == 0 ? 1 : sum / tones;
            for (int q = 1; q <= tones; q++) {
                re[q][t] = (re[q][t] - re[0][t]) / Math.sqrt(tones);
            }
        }
    }

    int curves() {
        return re.length;
    }
}

package org.isacbench.waveforms.nr;

/**
 * Finds the scale of LLRs that are far too large or too small. Sum-product decoding needs the true scale, which a
 * receiver with a wrong noise variance or another unit does not give.
 *
 * <p>True LLRs tell by their sizes how much information they carry. A block that is hard to decode carries little more
 * than its code's rate, so the scale at which the sizes claim that much is about right wherever the scale matters.
 */
final class LlrScale {
    private static final int SAMPLES = 512;

    /** A scale within this factor of the given one would hardly decode more. */
    private static final double TOLERANCE = 2;

    /** LLRs that claim less information than this share of the code's rate do not decode as they are. */
    private static final double HOPELESS = 0.8;

    private final double[] sizes;
    private final double rate;
    private final double wanted;

    LlrScale(double[] llrs, int first, int count, double rate) {
        this.rate = rate;
        wanted = Math.min(rate + 0.08, (1 + rate) / 2);
        sizes = new double[Math.min(count, SAMPLES)];
        for (int i = 0; i < sizes.length; i++) {
            // A prime stride visits every bit of a QAM symbol equally often.
            sizes[i] = Math.abs(llrs[first + (int) (i * 1_000_003L % count)]);
        }
    }

    boolean isHopeless() {
        return information(1) < HOPELESS * rate;
    }

    boolean isPlausible() {
        return information(1 / TOLERANCE) <= wanted && wanted <= information(TOLERANCE);
    }

    /** Returns the factor that puts the LLRs at the edge of decoding, or 1 if none does. */
    double fitting() {
        double low = -1000;
        double high = 1000;
        if (information(StrictMath.pow(2, low)) > wanted || information(StrictMath.pow(2, high)) < wanted) {
            return 1;
        }
        while (high - low > 0.125) {
            double middle = (low + high) / 2;
            if (information(StrictMath.pow(2, middle)) < wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return StrictMath.pow(2, (low + high) / 2);
    }

    /** Returns the mean of 1 − H(error probability) in bits, to within 0.02, by a ratio of polynomials. */
    private double information(double scale) {
        double sum = 0;
        for (double size : sizes) {
            double x = size * scale < 100 ? size * scale : 100;
            double odds = x * x * (0.18 + 0.0125 * x * x);
            sum += odds / (1 + odds);
        }
        return sum / sizes.length;
    }
}

package org.isacbench.sensing.periodogram;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.isacbench.numerics.linear.ComplexMatrix;

/** How a sent symbol x is taken off a received one y: as y·conj(x)·f(|x|²). All are alike if |x| is constant. */
public enum SymbolFilter {
    /** f = 1 / (|x|² + 1/SNR): matched for weak echoes, and division for strong ones. */
    WIENER,
    /** f = 1. It has the best SNR, but the spread of |x|² scatters a strong echo over the whole map. */
    MATCHED,
    /** f = 1 / |x|². It scatters nothing, but raises the noise: by 4.3 dB for 64-QAM. */
    DIVISION;

    /** Returns f, for symbols × columns that were sent, and antennas × columns received in each symbol. */
    DoubleUnaryOperator factor(ComplexMatrix sent, List<ComplexMatrix> received) {
        return switch (this) {
            case MATCHED -> energy -> 1;
            case DIVISION -> energy -> 1 / energy;
            case WIENER -> wiener(sent, received);
        };
    }

    /** The received energy is echo·|x|² + noise, so a straight line through it gives both. */
    private static DoubleUnaryOperator wiener(ComplexMatrix sent, List<ComplexMatrix> received) {
        double count = 0;
        double sumX = 0;
        double sumY = 0;
        double sumXx = 0;
        double sumXy = 0;
        double sumYy = 0;
        for (int t = 0; t < sent.rows(); t++) {
            double[] heard = new double[sent.columns()];
            for (int m = 0; m < received.get(t).rows(); m++) {
                received.get(t).row(m).addEnergiesTo(heard, 1);
            }
            for (int n = 0; n < heard.length; n++) {
                double x = sent.row(t).energy(n);
                if (x > 0) {
                    count++;
                    sumX += x;
                    sumY += heard[n];
                    sumXx += x * x;
                    sumXy += x * heard[n];
                    sumYy += heard[n] * heard[n];
                }
            }
        }
        double scatter = sumXx - sumX * sumX / count;
        double echo = (sumXy - sumX * sumY / count) / scatter;
        if (!(scatter > 1e-6 * sumXx && echo > 0)) {
            return energy -> 1;
        }
        // Strong echoes beat, and hide the noise. Too much of it would scatter them, so three standard errors come off.
        double misfit = Math.max(0, sumYy - sumY * sumY / count - echo * echo * scatter) / count;
        double noise = Math.max(0, (sumY - echo * sumX) / count - 3 * Math.sqrt(misfit * sumXx / count / scatter));
        double mean = sumY / count;
        return energy -> mean / (echo * energy + noise);
    }
}

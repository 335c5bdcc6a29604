package org.isacbench.numerics.signal;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.isacbench.api.Radio;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;

/** A set of subcarriers, and how a path's phase turns across them. */
public final class Band {
    /** Phasors follow from those this many places earlier, so that the multiplications can overlap. */
    private static final int LAG = 4;

    private final int[] subcarriers;
    private final double centre;
    private final double ratePerSubcarrier;
    private final double[] rates;
    private final int[] gaps;
    private final int[] gapIndex;

    /** Makes a band whose phases are measured from a centre subcarrier. */
    public Band(int[] subcarriers, double centre, double spacingHz) {
        this(subcarriers, centre, -2 * Math.PI * spacingHz / Radio.SPEED_OF_LIGHT, LAG);
    }

    private Band(int[] subcarriers, double centre, double ratePerSubcarrier, int lag) {
        this.subcarriers = subcarriers;
        this.centre = centre;
        this.ratePerSubcarrier = ratePerSubcarrier;
        rates = Arrays.stream(subcarriers)
                .mapToDouble(n -> ratePerSubcarrier * (n - centre))
                .toArray();
        int[] steps = IntStream.range(0, subcarriers.length)
                .map(i -> i == 0 ? 0 : subcarriers[i] - subcarriers[i < lag ? i - 1 : i - lag])
                .toArray();
        gaps = Arrays.stream(steps).skip(1).distinct().sorted().toArray();
        gapIndex =
                Arrays.stream(steps).map(gap -> Arrays.binarySearch(gaps, gap)).toArray();
    }

    /** Returns the band of the subcarriers at these places in this one. */
    public Band select(int[] slots) {
        return new Band(Arrays.stream(slots).map(slot -> subcarriers[slot]).toArray(), centre, ratePerSubcarrier, LAG);
    }

    public int size() {
        return subcarriers.length;
    }

    public int subcarrier(int slot) {
        return subcarriers[slot];
    }

    /** Tells whether the subcarriers are a comb, up to the rounding of its teeth to whole subcarriers. */
    public boolean isEvenlySpaced() {
        double step = (double) (subcarriers[size() - 1] - subcarriers[0]) / Math.max(1, size() - 1);
        return IntStream.range(0, size())
                .allMatch(i -> Math.abs(subcarriers[i] - subcarriers[0] - i * step) < Math.min(1, step / 8));
    }

    /** Returns the step of the coarsest comb that holds all the subcarriers; 0 if there is only one. */
    public int stride() {
        return Arrays.stream(subcarriers)
                .mapToObj(n -> BigInteger.valueOf((long) n - subcarriers[0]))
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .intValue();
    }

    /** Returns the difference in path length that these subcarriers cannot see; 0 if there is only one. */
    public double periodM() {
        if (size() < 2 || subcarriers[size() - 1] == subcarriers[0]) {
            return 0;
        }
        double step = isEvenlySpaced() ? (double) (subcarriers[size() - 1] - subcarriers[0]) / (size() - 1) : stride();
        return -2 * Math.PI / (ratePerSubcarrier * step);
    }

    /** Returns each subcarrier's phase, in radians, for one metre of path; not a copy. */
    public double[] rates() {
        return rates;
    }

    /** Returns the response of a path of this length, clock offset included. */
    public ComplexVector phasors(double lengthM) {
        if (size() == 0) {
            return new ComplexVector(0);
        }
        double[] stepRe = new double[gaps.length];
        double[] stepIm = new double[gaps.length];
        for (int g = 0; g < gaps.length; g++) {
            stepRe[g] = Math.cos(ratePerSubcarrier * gaps[g] * lengthM);
            stepIm[g] = Math.sin(ratePerSubcarrier * gaps[g] * lengthM);
        }
        double[] re = new double[size()];
        double[] im = new double[size()];
        re[0] = Math.cos(rates[0] * lengthM);
        im[0] = Math.sin(rates[0] * lengthM);
        for (int i = 1; i < re.length; i++) {
            int from = i < LAG ? i - 1 : i - LAG;
            int g = gapIndex[i];
            re[i] = re[from] * stepRe[g] - im[from] * stepIm[g];
            im[i] = re[from] * stepIm[g] + im[from] * stepRe[g];
        }
        return new ComplexVector(re, im);
    }

    /** Returns the response of one length in each row. */
    public ComplexMatrix phasors(double[] lengthsM) {
        return new ComplexMatrix(lengthsM.length, size(), i -> phasors(lengthsM[i]));
    }
}

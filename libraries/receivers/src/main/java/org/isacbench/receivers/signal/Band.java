package org.isacbench.receivers.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.isacbench.api.Radio;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;

/** Slots, each on a subcarrier and perhaps in a symbol of its own, and how a path's phase turns across them. */
public final class Band {
    /** Phasors follow from those this many places earlier, so that the multiplications can overlap. */
    private static final int LAG = 4;

    private final int[] subcarriers;
    private final double centre;
    private final double ratePerSubcarrier;
    private final double[] rates;
    private final boolean exactComb;
    private final int[] gaps;
    private final int[] gapIndex;
    private final int[] symbols;
    private final double[] symbolRates;
    private final double[] dopplerRates;
    private double periodM = Double.NaN;

    /** Makes a band whose phases are measured from a centre subcarrier. */
    public Band(int[] subcarriers, double centre, double spacingHz) {
        this(
                subcarriers,
                centre,
                -2 * Math.PI * spacingHz / Radio.SPEED_OF_LIGHT,
                new int[subcarriers.length],
                new double[1]);
    }

    private Band(int[] subcarriers, double centre, double ratePerSubcarrier, int[] symbols, double[] symbolRates) {
        this.symbols = symbols;
        this.symbolRates = symbolRates;
        dopplerRates = Arrays.stream(symbols).mapToDouble(t -> symbolRates[t]).toArray();
        this.subcarriers = subcarriers;
        this.centre = centre;
        this.ratePerSubcarrier = ratePerSubcarrier;
        rates = Arrays.stream(subcarriers)
                .mapToDouble(n -> ratePerSubcarrier * (n - centre))
                .toArray();
        int[] steps = new int[subcarriers.length];
        boolean even = subcarriers.length > 0;
        for (int i = 1; i < steps.length; i++) {
            steps[i] = subcarriers[i] - subcarriers[i < LAG ? i - 1 : i - LAG];
            even &= subcarriers[i] - subcarriers[i - 1] == steps[1];
        }
        exactComb = even;
        gaps = even
                ? new int[0]
                : Arrays.stream(steps).skip(1).distinct().sorted().toArray();
        gapIndex =
                Arrays.stream(steps).map(gap -> Arrays.binarySearch(gaps, gap)).toArray();
    }

    /** Returns the band of the subcarriers at these places in this one. */
    public Band select(int[] slots) {
        return new Band(
                Arrays.stream(slots).map(slot -> subcarriers[slot]).toArray(),
                centre,
                ratePerSubcarrier,
                Arrays.stream(slots).map(slot -> symbols[slot]).toArray(),
                symbolRates);
    }

    /** Returns this band with each slot in a symbol, given each symbol's phase for a Doppler shift of one hertz. */
    public Band inSymbols(int[] slotSymbols, double[] ratesBySymbol) {
        return new Band(subcarriers, centre, ratePerSubcarrier, slotSymbols, ratesBySymbol);
    }

    public int size() {
        return subcarriers.length;
    }

    public int subcarrier(int slot) {
        return subcarriers[slot];
    }

    /** Tells whether the subcarriers are a comb, up to the rounding of its steps to whole subcarriers. */
    public boolean isEvenlySpaced() {
        int[] comb = comb();
        double step = meanStep(comb);
        return IntStream.range(0, comb.length)
                .allMatch(i -> Math.abs(comb[i] - comb[0] - i * step) < Math.min(1, step / 8));
    }

    /** Tells whether each slot's subcarrier is equally far from the last's. */
    public boolean isExactComb() {
        return exactComb;
    }

    /** Returns how {@link #rates} grow from slot to slot of an exact comb. */
    public double combRate() {
        return size() > 1 ? ratePerSubcarrier * (subcarriers[1] - subcarriers[0]) : 0;
    }

    private int[] comb() {
        return Arrays.stream(subcarriers).distinct().toArray();
    }

    private static double meanStep(int[] comb) {
        return (double) (comb[comb.length - 1] - comb[0]) / Math.max(1, comb.length - 1);
    }

    /** Returns the step of the coarsest comb that holds all the subcarriers; 0 if there is only one. */
    public int stride() {
        int stride = 0;
        for (int subcarrier : subcarriers) {
            for (int rest = Math.abs(subcarrier - subcarriers[0]); rest != 0; ) {
                int next = stride % rest;
                stride = rest;
                rest = next;
            }
        }
        return stride;
    }

    /** Returns the width, in subcarriers, of a full band that resolves delays as finely. The slots must be in order. */
    public double extent() {
        int[] comb = comb();
        return comb.length < 2 ? 1 : comb.length * meanStep(comb);
    }

    /** Returns the delay that turns the phase by 2π from one subcarrier to the next. */
    public double symbolM() {
        return -2 * Math.PI / ratePerSubcarrier;
    }

    /** Returns the difference in delay that these subcarriers cannot see; 0 if there is only one. */
    public double periodM() {
        if (size() < 2 || subcarriers[size() - 1] == subcarriers[0]) {
            return 0;
        }
        if (Double.isNaN(periodM)) {
            periodM = -2 * Math.PI / (ratePerSubcarrier * (isEvenlySpaced() ? meanStep(comb()) : stride()));
        }
        return periodM;
    }

    /** Returns each subcarrier's phase, in radians, for one metre of path; not a copy. */
    public double[] rates() {
        return rates;
    }

    /** Returns each slot's phase, in radians, for a Doppler shift of one hertz; not a copy. */
    public double[] dopplerRates() {
        return dopplerRates;
    }

    /** Returns the response of a path of this delay and Doppler shift. */
    public ComplexVector phasors(double delayM, double dopplerHz) {
        ComplexVector response = phasors(delayM);
        if (dopplerHz != 0) {
            double[] cos = Arrays.stream(symbolRates)
                    .map(rate -> Math.cos(rate * dopplerHz))
                    .toArray();
            double[] sin = Arrays.stream(symbolRates)
                    .map(rate -> Math.sin(rate * dopplerHz))
                    .toArray();
            for (int i = 0; i < symbols.length; i++) {
                double re = response.re[i];
                response.re[i] = re * cos[symbols[i]] - response.im[i] * sin[symbols[i]];
                response.im[i] = re * sin[symbols[i]] + response.im[i] * cos[symbols[i]];
            }
        }
        return response;
    }

    /** Returns the response of a path of this delay, clock offset included. */
    public ComplexVector phasors(double delayM) {
        if (size() == 0) {
            return new ComplexVector(0);
        }
        if (exactComb) {
            return addPhasors(new ComplexVector(size()), Complex.ONE, delayM);
        }
        double[] stepRe = new double[gaps.length];
        double[] stepIm = new double[gaps.length];
        for (int g = 0; g < gaps.length; g++) {
            stepRe[g] = Math.cos(ratePerSubcarrier * gaps[g] * delayM);
            stepIm[g] = Math.sin(ratePerSubcarrier * gaps[g] * delayM);
        }
        double[] re = new double[size()];
        double[] im = new double[size()];
        re[0] = Math.cos(rates[0] * delayM);
        im[0] = Math.sin(rates[0] * delayM);
        for (int i = 1; i < re.length; i++) {
            int from = i < LAG ? i - 1 : i - LAG;
            int g = gapIndex[i];
            re[i] = re[from] * stepRe[g] - im[from] * stepIm[g];
            im[i] = re[from] * stepIm[g] + im[from] * stepRe[g];
        }
        return new ComplexVector(re, im);
    }

    /** Adds a gain times that response to a sum, and returns the sum. */
    public ComplexVector addPhasors(ComplexVector sum, Complex gain, double delayM) {
        if (!exactComb) {
            return sum.addScaled(gain, phasors(delayM));
        }
        Complex first = gain.times(Complex.phasor(rates[0] * delayM));
        Complex ratio = Complex.phasor(combRate() * delayM);
        return sum.addPowers(first.re(), first.im(), ratio.re(), ratio.im());
    }

    /** Returns the response of one delay in each row. */
    public ComplexMatrix phasors(double[] delaysM) {
        return new ComplexMatrix(delaysM.length, size(), i -> phasors(delaysM[i]));
    }
}

package org.isacbench.sensing.scan;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.FourierTransform;
import org.isacbench.numerics.linear.MatrixForm;
import org.jspecify.annotations.Nullable;

/**
 * Delay or Doppler shift: a parameter x that turns sample i by exp(j·rate[i]·x), with the interval in which x is sought.
 * The matched transform is Σ value[i]·exp(-j·rate[i]·x) at the bins x = bin·step. It is an FFT where the samples lie on
 * a lattice, gaps or not, and a matrix product otherwise. Rates count from the middle of the samples.
 */
public final class Axis {
    /** The finest lattice that is tried, in parts of the least distance between samples. */
    private static final int MOST_PARTS = 16;

    private static final double OFF_LATTICE = 1e-3;
    private static final int LARGEST_FFT = 1 << 20;
    private static final long LARGEST_MATRIX = 1L << 25;

    /** Bins beyond each end of the interval, so that a peak at the end has both its neighbours. */
    private static final int GUARD = 2;

    private final double[] rates;
    private final double middleRate;
    private final double spread;
    private final double period;
    private final double low;
    private final double high;
    private final double step;
    private final int size;
    private final @Nullable FourierTransform fft;
    private final @Nullable ComplexMatrix matrix;

    /**
     * Prepares the search from low to high, or over one period of that if the samples cannot tell more apart.
     *
     * @param turns for each sample, the turns of phase for a unit of x, in rising or falling order
     * @param weights each sample's energy; 0 for one that is not used
     * @param oversampling the least number of bins in a resolution cell
     */
    public Axis(double[] turns, double[] weights, double low, double high, double oversampling) {
        double middle = (turns[0] + turns[turns.length - 1]) / 2;
        middleRate = 2 * Math.PI * middle;
        rates = Arrays.stream(turns).map(turn -> 2 * Math.PI * (turn - middle)).toArray();
        double[] used = IntStream.range(0, turns.length)
                .filter(i -> weights[i] > 0)
                .mapToDouble(i -> turns[i])
                .sorted()
                .distinct()
                .toArray();
        boolean searched = used.length > 1 && high > low;
        spread = searched ? deviation(rates, weights) : 0;
        double unit = searched ? lattice(used) : 0;
        period = 1 / unit;
        double kept = searched ? Math.min(1, period / (high - low)) : 0;
        this.low = low * kept;
        this.high = high * kept;
        double wanted = searched ? cell() / oversampling : 1;
        if (period / wanted <= LARGEST_FFT) {
            size = Math.max(8, 2 * Integer.highestOneBit((int) Math.ceil(period / wanted - 1e-6) - 1));
            step = period / size;
            fft = new FourierTransform(
                    size,
                    Arrays.stream(turns)
                            .mapToInt(turn -> (int) Math.round((used[0] - turn) / unit))
                            .toArray());
            matrix = null;
        } else {
            step = wanted;
            if ((this.high - this.low) / step * turns.length > LARGEST_MATRIX) {
                throw new InvalidInputException("the frame spans too many resolution cells for its uneven samples;"
                        + " lower max_doppler_hz or max_delay_s, or split the frame");
            }
            size = searched ? (int) (Math.ceil(this.high / step) - Math.floor(this.low / step)) + 2 * GUARD + 1 : 1;
            fft = null;
            matrix = new ComplexMatrix(size, turns.length, i -> phasors(at(firstBin() + i)));
        }
    }

    static double deviation(double[] values, double[] weights) {
        double total = Arrays.stream(weights).sum();
        double mean = IntStream.range(0, values.length)
                .mapToDouble(i -> weights[i] * values[i] / total)
                .sum();
        return Math.sqrt(IntStream.range(0, values.length)
                .mapToDouble(i -> weights[i] * (values[i] - mean) * (values[i] - mean) / total)
                .sum());
    }

    /** Returns the step of the coarsest lattice that holds these rising values; 0 if there is none. */
    private static double lattice(double[] values) {
        double span = values[values.length - 1] - values[0];
        double least = IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .min()
                .orElseThrow();
        return IntStream.rangeClosed(1, MOST_PARTS)
                .mapToDouble(parts -> span / Math.rint(span * parts / least))
                .filter(unit -> Arrays.stream(values)
                        .allMatch(value -> Math.abs(Math.IEEEremainder(value - values[0], unit)) < OFF_LATTICE * unit))
                .findFirst()
                .orElse(0);
    }

    /** Says whether x is sought at all. If not, it is 0 and there is one bin. */
    public boolean isSearched() {
        return spread > 0;
    }

    /** Returns the rates in radians for a unit of x. The caller does not change them. */
    public double[] rates() {
        return rates;
    }

    /** Returns what was taken from each rate: a gain that goes with {@link #phasors} is turned by this times x. */
    public double middleRate() {
        return middleRate;
    }

    /** Returns the rates' weighted standard deviation, 2π times the rms bandwidth or duration. */
    public double spread() {
        return spread;
    }

    /** Returns the resolution: 1/bandwidth or 1/duration, of a full band or burst with the same {@link #spread}. */
    public double cell() {
        return Math.PI / Math.sqrt(3) / spread;
    }

    /** Returns the distance between aliases; infinite if there are none. */
    public double period() {
        return period;
    }

    public double low() {
        return low;
    }

    public double high() {
        return high;
    }

    /** Says whether the interval is a whole period, so that its ends meet. */
    public boolean isCircular() {
        return high - low >= period * (1 - 1e-9);
    }

    /** Returns the alias of x that is nearest to the middle of the interval. */
    public double wrap(double x) {
        return (low + high) / 2 + Math.IEEEremainder(x - (low + high) / 2, period);
    }

    /** Returns the nearest x within the interval. */
    public double clamp(double x) {
        return Math.max(low, Math.min(high, x));
    }

    /** Returns the rms difference in radians between the phases for two values, or for their nearest aliases. */
    public double distance(double x, double other) {
        double apart = Math.abs(x - other);
        return spread * (apart > period / 2 ? Math.abs(Math.IEEEremainder(apart, period)) : apart);
    }

    /** Returns x at a bin. */
    public double at(double bin) {
        return bin * step;
    }

    private int firstBin() {
        return isSearched() ? (int) Math.floor(low / step) - GUARD : 0;
    }

    /** Returns the rising bins that cover the interval, with a few more at each end. They may be negative. */
    public int[] bins() {
        return isSearched()
                ? IntStream.rangeClosed(firstBin(), (int) Math.ceil(high / step) + GUARD)
                        .toArray()
                : new int[1];
    }

    /** Returns the rising bins of one period around the interval; without a period, {@link #bins}. */
    public int[] allBins() {
        int first = (int) Math.round((low + high) / 2 / step) - size / 2;
        return fft == null ? bins() : IntStream.range(first, first + size).toArray();
    }

    /** Returns exp(j·rate·x) for each sample. */
    public ComplexVector phasors(double x) {
        return phasors(rates, x);
    }

    static ComplexVector phasors(double[] rates, double x) {
        ComplexVector phasors = new ComplexVector(rates.length);
        for (int i = 0; i < rates.length; i++) {
            phasors.set(i, Complex.phasor(rates[i] * x));
        }
        return phasors;
    }

    /** Returns each row's matched transform at these bins, up to a phase for each bin that all rows share. */
    public ComplexMatrix transform(ComplexMatrix rows, int[] bins) {
        return transform(rows, bins, new double[0]);
    }

    /**
     * Returns the same, and adds the rows' energies at all bins to a profile as long as {@link #allBins}, in which a
     * bin's place is its number modulo that length. Without a period it adds nothing.
     */
    public ComplexMatrix transform(ComplexMatrix rows, int[] bins, double[] profile) {
        if (matrix != null) {
            int[] chosen = Arrays.stream(bins)
                    .map(bin -> Math.floorMod(bin - firstBin(), size))
                    .toArray();
            return ComplexMatrix.product(rows, MatrixForm.PLAIN, matrix.selectRows(chosen), MatrixForm.ADJOINT);
        }
        FourierTransform transform = Objects.requireNonNull(fft);
        int[] chosen = new int[bins.length];
        Arrays.setAll(chosen, i -> bins[i] & (size - 1));
        ComplexVector sums = new ComplexVector(size);
        return new ComplexMatrix(rows.rows(), bins.length, i -> {
            transform.apply(rows.row(i), sums).addEnergiesTo(profile, 1);
            return sums.select(chosen);
        });
    }
}

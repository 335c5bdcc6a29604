package org.isacbench.receivers.grid;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.Panel;
import org.isacbench.api.Priors;
import org.isacbench.api.Radio;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.signal.Aperture;

/**
 * The delays among which one user's pilots can choose. Beyond them the pilots repeat, or become those of another user
 * of a cover code.
 *
 * @param first the earliest tap
 * @param length the number of taps
 * @param anchor the tap at which the pilots are strongest
 */
public record PilotWindow(int first, int length, int anchor) {
    /** A window of up to this many cells has few pilots. */
    public static final int SHORT_WINDOW = 16;
    /** Two delays whose pilots correlate more than this are taken for aliases. */
    private static final double ALIKE = 0.75;
    /** The share of a window that lies before the first path, for timing errors and the skirts of that path. */
    private static final double LEAD_SHARE = 1.0 / 8;
    /** A strong path is fitted badly if the window ends nearer to it than this. */
    private static final double SKIRT_CELLS = 2.5;
    /** A path from the user's direction is its direct one if it has this share of the power. */
    private static final double DIRECT_SHARE = 0.1;
    /** Few pilots have no delays to spare, so a direct path gets only its main lobe. */
    private static final double DIRECT_LEAD_CELLS = 0.3;
    /** With no priors, timing is taken to be right within this many cells. */
    private static final double TIMING_CELLS = 3;
    /** The search uses this many of the strongest directions. */
    private static final int DIRECTIONS = 8;

    public static PilotWindow of(ReceivedGrid grid, DelayGrid delays, ReceivedPower power, int user) {
        int length = length(grid, delays, user);
        IntToDoubleFunction heard = periodogram(grid, delays, power, user);
        int first = -lead(length, TIMING_CELLS * delays.cell());
        int expected = 0;
        if (grid.frame().hasPriors()) {
            Priors priors = grid.frame().priors();
            double tapsPerMetre = delays.tapsPerSecond() / Radio.SPEED_OF_LIGHT;
            expected = (int) Math.round(priors.userPositions().get(user).rangeM() * tapsPerMetre % delays.size());
            int doubt = (int) Math.min(
                    (length - 1) / 2.0,
                    priors.maxTimeOffsetS() * delays.tapsPerSecond()
                            + 3 * priors.userPositionStd().rangeM() * tapsPerMetre);
            OptionalInt direct = length <= SHORT_WINDOW * delays.cell()
                    ? directPath(grid, delays, power, user, expected - doubt, 2 * doubt + 1)
                    : OptionalInt.empty();
            if (direct.isPresent()) {
                int lead = (int) Math.min(DIRECT_LEAD_CELLS * delays.cell(), length / 2.0);
                return new PilotWindow(direct.getAsInt() - lead, length, direct.getAsInt());
            }
            // Nothing arrives before the priors allow, and what the window saves there goes to late paths.
            first = Math.max(
                    firstPeak(heard, expected - doubt, 2 * doubt + 1) - lead(length, delays.cell()),
                    expected - doubt - (int) (SKIRT_CELLS * delays.cell()));
        }
        // Under a cover code another user's paths show a window later, and may be the stronger.
        boolean isShared = IntStream.range(0, grid.users())
                .anyMatch(other -> other != user && overlap(grid, user, other).energy() > 0);
        int own = isShared ? Math.max(1, Math.min(length, expected + length / 2 - first)) : length;
        return new PilotWindow(first, length, strongest(heard, first, own));
    }

    /** Returns this window, widened to the period of evidence with this autocorrelation. */
    public PilotWindow widenedTo(ComplexVector autocorrelation) {
        int more = Math.max(0, period(autocorrelation, 1) - length);
        return new PilotWindow(first - (int) (LEAD_SHARE * more), length + more, anchor);
    }

    private static int lead(int length, double wanted) {
        return (int) Math.max(LEAD_SHARE * length, Math.min(wanted, length / 2.0));
    }

    /** Returns the tap of a direct path, if a panel sees one. With few pilots, a late path's alias may be stronger. */
    private static OptionalInt directPath(
            ReceivedGrid grid, DelayGrid delays, ReceivedPower power, int user, int first, int count) {
        Optional<Panel> panel = grid.frame().array().panel();
        if (panel.isEmpty()) {
            return OptionalInt.empty();
        }
        ComplexVector beam = new Aperture(panel.get())
                .steer(grid.frame().priors().userPositions().get(user).direction());
        ComplexVector taps = delays.correlate(matched(grid, user).combineRows(beam.conjugate()), 1);
        int peak = strongest(tap -> taps.energy(delays.wrap(tap)), first, count);
        double gain = grid.antennas() * pilotEnergy(grid, user);
        return taps.energy(delays.wrap(peak)) > DIRECT_SHARE * power.channelPower() * gain * gain
                ? OptionalInt.of(peak)
                : OptionalInt.empty();
    }

    /** The first path need not be the strongest, but must stand well above that one's side lobes. */
    private static int firstPeak(IntToDoubleFunction heard, int first, int count) {
        int strongest = strongest(heard, first, count);
        return IntStream.range(first, strongest)
                .filter(tap -> heard.applyAsDouble(tap)
                        > Math.max(heard.applyAsDouble(tap + 1), heard.applyAsDouble(strongest) / 4))
                .findFirst()
                .orElse(strongest);
    }

    private static int strongest(IntToDoubleFunction heard, int first, int count) {
        return IntStream.range(first, first + count)
                .reduce((a, b) -> heard.applyAsDouble(b) > heard.applyAsDouble(a) ? b : a)
                .orElseThrow();
    }

    /** Pilots on so many subcarriers tell at most as many cells apart, and one pilot says nothing of delay. */
    private static int length(ReceivedGrid grid, DelayGrid delays, int user) {
        ComplexVector own = overlap(grid, user, user);
        long subcarriers = Arrays.stream(own.re).filter(energy -> energy > 0).count();
        int length = subcarriers > 1 ? (int) Math.round(subcarriers * delays.cell()) : 1;
        for (int other = 0; other < grid.users(); other++) {
            ComplexVector shared = overlap(grid, user, other);
            if (shared.energy() > 0) {
                double perfect = Math.sqrt(Arrays.stream(own.re).sum()
                        * Arrays.stream(overlap(grid, other, other).re).sum());
                length = Math.min(length, period(delays.correlate(shared, 1), perfect));
            }
        }
        return length;
    }

    /** Returns Σ conj(user's pilot)·(other's pilot) over the symbols, for each column. */
    private static ComplexVector overlap(ReceivedGrid grid, int user, int other) {
        ComplexVector sum = new ComplexVector(grid.width());
        for (OfdmSymbol symbol : grid.pilotSymbols()) {
            sum.addConjugateProduct(symbol.pilots().row(user), symbol.pilots().row(other));
        }
        return sum;
    }

    /** Returns the least lag, either way and beyond the main lobe, at which a correlation peaks near its perfect value. */
    private static int period(ComplexVector correlation, double perfect) {
        int size = correlation.length();
        IntToDoubleFunction likeness = lag ->
                Math.sqrt(Math.max(correlation.energy(lag % size), correlation.energy((size - lag) % size))) / perfect;
        int lag = 0;
        while (lag < size && likeness.applyAsDouble(lag) > ALIKE) {
            lag++;
        }
        while (lag < size && likeness.applyAsDouble(lag) <= ALIKE) {
            lag++;
        }
        while (lag < size && likeness.applyAsDouble(lag + 1) > likeness.applyAsDouble(lag)) {
            lag++;
        }
        return lag;
    }

    /** Returns the received signal times a user's conjugate pilots, summed over the symbols: antennas × columns. */
    private static ComplexMatrix matched(ReceivedGrid grid, int user) {
        ComplexMatrix matched = grid.zeros();
        for (OfdmSymbol symbol : grid.pilotSymbols()) {
            for (int m = 0; m < grid.antennas(); m++) {
                matched.row(m)
                        .addConjugateProduct(
                                symbol.pilots().row(user), symbol.received().row(m));
            }
        }
        return matched;
    }

    private static double pilotEnergy(ReceivedGrid grid, int user) {
        return grid.pilotSymbols().stream()
                .mapToDouble(symbol -> symbol.pilots().row(user).energy())
                .sum();
    }

    /** Returns the pilots' power at each tap, with each direction weighted by how clear of the noise it stands. */
    private static IntToDoubleFunction periodogram(ReceivedGrid grid, DelayGrid delays, ReceivedPower power, int user) {
        ComplexMatrix directions = power.directions()
                .selectRows(IntStream.range(0, Math.min(DIRECTIONS, grid.antennas()))
                        .toArray());
        double energy = pilotEnergy(grid, user);
        ComplexMatrix beams =
                ComplexMatrix.product(directions, MatrixForm.CONJUGATE, matched(grid, user), MatrixForm.PLAIN);
        double[] powers = power.channelPowers(power.noiseVariance());
        double[] heard = new double[delays.size()];
        ComplexVector taps = new ComplexVector(heard.length);
        for (int s = 0; s < beams.rows(); s++) {
            double signal = powers[s] * energy;
            double weight = signal / (signal + power.noiseVariance());
            delays.correlate(beams.row(s), taps).addEnergiesTo(heard, weight);
        }
        return tap -> heard[delays.wrap(tap)];
    }
}

package org.isacbench.receivers.pilots;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.Frame;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.grid.ReceivedPower;
import org.isacbench.receivers.signal.DelayGrid;

/**
 * The delays at which a user's channel is sought. The window is as long as the {@link PilotAmbiguity} allows, and starts
 * a little before the first path.
 *
 * @param first the earliest tap
 * @param length the number of taps
 * @param anchor the tap at which the pilots are strongest
 * @param cell the taps in the delay that the user's own band resolves
 */
public record PilotWindow(int first, int length, int anchor, double cell) {
    /** A window of up to this many cells has few pilots. */
    private static final int SHORT_WINDOW = 16;
    /** The share of a window that lies before the first path, for timing errors and the skirts of that path. */
    private static final double LEAD_SHARE = 1.0 / 8;
    /** A strong path is fitted badly if the window ends nearer to it than this. */
    private static final double SKIRT_CELLS = 2.5;
    /** Few pilots have no delays to spare, so a direct path gets only its main lobe. */
    private static final double DIRECT_LEAD_CELLS = 0.3;
    /** With no priors, timing is taken to be right within this many cells. */
    private static final double TIMING_CELLS = 3;
    /** The usual cyclic prefix, as a share of a symbol. A user may arrive that much early or late. */
    private static final double PREFIX = 0.075;
    /** A peak further than this share of the window before the expected time is taken for a late one's alias. */
    private static final double EARLIEST_SHARE = 0.3;
    /** The search uses this many of the strongest directions. */
    private static final int DIRECTIONS = 8;

    public static PilotWindow of(ReceivedGrid grid, int user) {
        int length = new PilotAmbiguity(grid.pilotElements(), grid.delays())
                .span(user, grid.dopplerBasis().sequences());
        PilotWindow unplaced = new PilotWindow(
                0, length, 0, grid.delays().size() / grid.bandOf(user).extent());
        if (grid.frame().hasPriors()) {
            return unplaced.placedByPriors(grid, user);
        }
        return length == 1 ? unplaced : unplaced.placedAboutZero(grid, user);
    }

    /** Tells whether the pilots are too few to show where in the window the channel lies. */
    public boolean isShort() {
        return length <= SHORT_WINDOW * cell;
    }

    /** Returns this window, widened to the period of evidence with this autocorrelation. */
    public PilotWindow widenedTo(ComplexVector autocorrelation) {
        int more = Math.max(0, PilotAmbiguity.period(autocorrelation) - length);
        return new PilotWindow(first - (int) (LEAD_SHARE * more), length + more, anchor, cell);
    }

    private PilotWindow placedAboutZero(ReceivedGrid grid, int user) {
        double prefix = PREFIX * grid.delays().size();
        IntToDoubleFunction heard = periodogram(grid, user);
        int lead = lead(TIMING_CELLS * cell);
        int earliest = -Math.max(lead, (int) Math.min(prefix, EARLIEST_SHARE * length));
        // Of peaks that are about as high, such as those of a scattered pattern, the one within the prefix is real.
        int peak = strongestOwn(
                grid,
                user,
                tap -> heard.applyAsDouble(tap) / Math.sqrt(Math.max(1, Math.abs(tap) / prefix)),
                earliest,
                0);
        int start = Math.min(-lead, Math.max(peak - lead(SKIRT_CELLS * cell), -length / 2));
        return new PilotWindow(start, length, peak, cell);
    }

    private PilotWindow placedByPriors(ReceivedGrid grid, int user) {
        Frame frame = grid.frame();
        DelayGrid delays = grid.delays();
        double tapM = delays.tapM();
        double expectedTaps = frame.priors().userPositions().get(user).rangeM() / tapM % delays.size();
        int expected = (int) Math.round(expectedTaps);
        int doubt = (int) Math.min((length - 1) / 2.0, ClockWindow.doubtM(frame.priors()) / tapM);
        // With few pilots a late path's alias may be the strongest peak, but it comes from another direction.
        if (isShort() && frame.array().panel().isPresent()) {
            DirectPath direct =
                    DirectPath.search(frame, grid.pilotElements(), user, (expected - expectedTaps) * tapM, tapM, doubt);
            if (direct.isSeen(grid.power().channelPower(user))) {
                int tap = (int) Math.round(expectedTaps + direct.offsetM() / tapM);
                return new PilotWindow(tap - (int) Math.min(DIRECT_LEAD_CELLS * cell, length / 2.0), length, tap, cell);
            }
        }
        IntToDoubleFunction heard = periodogram(grid, user);
        // Nothing arrives before the priors allow, and what the window saves there goes to late paths.
        int start = Math.max(
                firstPeak(heard, expected - doubt, 2 * doubt + 1) - lead(cell),
                expected - doubt - (int) (SKIRT_CELLS * cell));
        return new PilotWindow(start, length, strongestOwn(grid, user, heard, start, expected), cell);
    }

    private int lead(double wanted) {
        return (int) Math.max(LEAD_SHARE * length, Math.min(wanted, length / 2.0));
    }

    /** Under a cover code another user's paths show a window later, and may be the stronger. */
    private int strongestOwn(ReceivedGrid grid, int user, IntToDoubleFunction heard, int start, int expected) {
        boolean isShared = grid.pilotElements().sharing(user).length > 0;
        return strongest(
                heard, start, isShared ? Math.max(1, Math.min(length, expected + length / 2 - start)) : length);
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

    /** Returns the pilots' power at each tap, in the user's strongest directions, each weighted by its SNR. */
    private static IntToDoubleFunction periodogram(ReceivedGrid grid, int user) {
        PilotElements elements = grid.pilotElements();
        DelayGrid delays = grid.delays();
        ReceivedPower power = grid.power();
        double energy = elements.pilots().row(user).energy();
        double[] powers = power.channelPowers(user, power.noiseVariance());
        double[] sorted = Arrays.stream(powers).sorted().toArray();
        double least = sorted[Math.max(0, sorted.length - DIRECTIONS)];
        double[] heard = new double[delays.size()];
        ComplexVector taps = new ComplexVector(heard.length);
        IntStream.range(0, powers.length)
                .filter(s -> powers[s] >= least)
                .limit(DIRECTIONS)
                .forEach(s -> {
                    ComplexVector matched =
                            elements.matched(user, power.directions().row(s));
                    double signal = powers[s] * energy;
                    delays.correlate(delays.sumByColumn(matched, elements.subcarriers()), taps)
                            .addEnergiesTo(heard, signal / (signal + power.noiseVariance()));
                });
        return tap -> heard[delays.wrap(tap)];
    }
}

package org.isacbench.scoring.detection;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.Frame;
import org.isacbench.api.Radio;

/**
 * Finds the delays and shifts within a frame's limits that give one and the same signal. The differences between a
 * user's resource elements span a lattice with the basis (period, stagger) and (0, comb), in time steps and
 * subcarriers, and the aliases are the points of its dual.
 */
public final class Ambiguity {
    /** A limit may be the unambiguous one itself, whatever the rounding. */
    private static final double SLACK = 1 + 1e-6;

    private final Frame frame;
    private final TimeGrid grid;
    private long period;
    private long stagger;
    private long comb;

    private Ambiguity(Frame frame, TimeGrid grid, int user) {
        this.frame = frame;
        this.grid = grid;
        int firstSymbol = -1;
        int firstSubcarrier = 0;
        for (int t = 0; t < frame.symbols() && !(period == 1 && comb == 1); t++) {
            for (int n = 0; n < frame.subcarriers(); n++) {
                if (frame.hasPilot(t, n, user) || frame.hasData(t, n, user)) {
                    if (firstSymbol < 0) {
                        firstSymbol = t;
                        firstSubcarrier = n;
                    }
                    span(frame.maxDopplerHz() > 0 ? grid.index(t) - grid.index(firstSymbol) : 0, n - firstSubcarrier);
                }
            }
        }
    }

    /** Returns a warning for each limit that is too wide; none for a frame that asks for no paths. */
    public static List<String> warnings(Frame frame) {
        if (frame.maxDelayS().isEmpty()) {
            return List.of();
        }
        TimeGrid grid = TimeGrid.of(frame.symbolTimesS());
        return IntStream.range(0, frame.users())
                .mapToObj(user -> new Ambiguity(frame, grid, user))
                .flatMap(one -> Stream.concat(one.ofDelay().stream(), one.ofDoppler().stream()))
                .distinct()
                .toList();
    }

    /** Adds a difference to the lattice, by Euclid's algorithm on its first coordinate. */
    private void span(long steps, long subcarriers) {
        while (steps != 0) {
            long times = period / steps;
            long restSteps = period - times * steps;
            long restSubcarriers = stagger - times * subcarriers;
            period = steps;
            stagger = subcarriers;
            steps = restSteps;
            subcarriers = restSubcarriers;
        }
        if (comb == 0 || subcarriers % comb != 0) {
            comb = BigInteger.valueOf(comb).gcd(BigInteger.valueOf(subcarriers)).longValue();
        }
        stagger = comb == 0 ? stagger : Math.floorMod(stagger, comb);
    }

    private Optional<String> ofDelay() {
        double limitS = frame.maxDelayS().orElseThrow();
        for (long i = 1; i <= comb && SLACK * i / (comb * frame.subcarrierSpacingHz()) < limitS; i++) {
            double delayS = i / (comb * frame.subcarrierSpacingHz());
            double turns = Math.abs(Math.IEEEremainder((double) i * stagger / comb, 1));
            double shiftHz = turns == 0 ? 0 : turns / (period * grid.stepS());
            if (shiftHz == 0 || SLACK * shiftHz < 2 * frame.maxDopplerHz()) {
                return Optional.of("max_delay_s is " + rounded(limitS) + ", but the subcarriers in use repeat after "
                        + rounded(delayS) + " s" + (shiftHz == 0 ? "" : " at a shift " + speed(shiftHz) + " away")
                        + ": the unambiguous range is " + rounded(Radio.SPEED_OF_LIGHT * delayS / 2)
                        + " m. Lower the limit, or use closer subcarriers");
            }
        }
        return Optional.empty();
    }

    private Optional<String> ofDoppler() {
        double mostHz = 0.5 / (period * grid.stepS());
        return SLACK * mostHz < frame.maxDopplerHz()
                ? Optional.of("max_doppler_hz is " + rounded(frame.maxDopplerHz())
                        + ", but the symbols in use are too far apart for that: the unambiguous speed is plus or minus "
                        + speed(mostHz) + ". Lower the limit, or use closer symbols")
                : Optional.empty();
    }

    private String speed(double shiftHz) {
        return frame.carrierHz().isEmpty()
                ? rounded(shiftHz) + " Hz"
                : rounded(shiftHz * Radio.SPEED_OF_LIGHT / frame.carrierHz().getAsDouble() / 2) + " m/s ("
                        + rounded(shiftHz) + " Hz)";
    }

    private static String rounded(double value) {
        BigDecimal digits = new BigDecimal(value, new MathContext(4)).stripTrailingZeros();
        return value < 1e-3 ? String.valueOf(digits.doubleValue()).replace('E', 'e') : digits.toPlainString();
    }
}

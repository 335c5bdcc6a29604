package org.isacbench.channelfiles;

import java.util.Objects;
import org.isacbench.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Stored channels by drop, user, antenna and entry, which is a path or a subcarrier. Antennas are in the file's order. */
public final class ChannelArray {
    /** The steps of one flat array. */
    private record Strides(int drop, int user, int antenna, int entry) {
        Strides(Axes axes) {
            this(
                    axes.stride(Axes.DROP),
                    axes.stride(Axes.USER),
                    axes.stride(Axes.ANTENNA),
                    axes.stride(Axes.PATH) + axes.stride(Axes.SUBCARRIER));
        }

        int index(int inDrop, int ofUser, int atAntenna, int atEntry) {
            return inDrop * drop + ofUser * user + atAntenna * antenna + atEntry * entry;
        }
    }

    private final Column values;
    private final Axes axes;
    private final Strides strides;
    private final @Nullable Column delays;
    private final Strides delayStrides;
    private final double secondsPerUnit;

    ChannelArray(Column values, Axes axes, @Nullable Column delays, Axes delayAxes) {
        this.values = values;
        this.axes = axes;
        this.delays = delays;
        strides = new Strides(axes);
        delayStrides = new Strides(delayAxes);
        secondsPerUnit =
                delays == null ? 1 : Quantity.TIME.factor(delays.source().unit());
    }

    public int drops() {
        return axes.length(Axes.DROP);
    }

    public int users() {
        return axes.length(Axes.USER);
    }

    public int entries() {
        return axes.length(Axes.PATH) * axes.length(Axes.SUBCARRIER);
    }

    /** Tells whether further base stations, user antennas or time steps are there, of which the first is used. */
    public boolean leavesDataOut() {
        return axes.leavesDataOut();
    }

    public double re(int drop, int user, int antenna, int entry) {
        return values.re()[strides.index(drop, user, antenna, entry)];
    }

    public double im(int drop, int user, int antenna, int entry) {
        double[] im = values.im();
        return im == null ? 0 : im[strides.index(drop, user, antenna, entry)];
    }

    /**
     * Returns a tap's delay.
     *
     * @throws InvalidInputException if it is not a plausible number of seconds, as in padding
     */
    public double delayS(int drop, int user, int antenna, int path) {
        double stored = Objects.requireNonNull(delays).re()[delayStrides.index(drop, user, antenna, path)];
        return PathLimits.checkedDelay(secondsPerUnit * stored);
    }
}

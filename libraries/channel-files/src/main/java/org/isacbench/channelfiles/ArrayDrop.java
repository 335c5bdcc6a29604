package org.isacbench.channelfiles;

import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The taps or responses of one drop, by user, time step and antenna in the file's order. */
public final class ArrayDrop {
    /** The steps through one flat array, from where the drop starts in it. */
    private record Strides(int start, int link, int step, int antenna, int entry) {
        Strides(Axes axes, Map<Axis, Integer> place) {
            this(
                    axes.offset(place),
                    axes.stride(Axis.USER),
                    axes.stride(Axis.TIME),
                    axes.stride(Axis.ANTENNA),
                    axes.stride(Axis.PATH) + axes.stride(Axis.SUBCARRIER));
        }

        int index(int ofLink, int atStep, int atAntenna, int atEntry) {
            return start + ofLink * link + atStep * step + atAntenna * antenna + atEntry * entry;
        }
    }

    private final AntennaChannels.Content content;
    private final Reading reading;
    private final Site site;
    private final int[] links;
    private final int entries;
    private final Strides strides;
    private final Strides delayStrides;
    private final double secondsPerUnit;

    ArrayDrop(AntennaChannels.Content content, Reading reading, Site site, Map<Axis, Integer> place, int[] links) {
        this.content = content;
        this.reading = reading;
        this.site = site;
        this.links = links;
        entries = reading.axes().length(Axis.PATH) * reading.axes().length(Axis.SUBCARRIER);
        strides = new Strides(reading.axes(), place);
        delayStrides = new Strides(reading.delays().orElse(Axes.NONE), place);
        secondsPerUnit = content.delays()
                .map(delays -> Quantity.TIME.factor(delays.source().unit()))
                .orElse(1.0);
    }

    public Site site() {
        return site;
    }

    public boolean hasTaps() {
        return reading.delays().isPresent();
    }

    /** Returns the number of paths, or of stored subcarriers. */
    public int entries() {
        return entries;
    }

    /** Tells whether a user's channel is more than 0 and NaN. */
    public boolean isHeard(int user) {
        double[] re = content.values().re();
        double[] im = Objects.requireNonNullElse(content.values().im(), re);
        return IntStream.range(0, reading.axes().length(Axis.ANTENNA) * entries)
                .map(i -> strides.index(links[user], 0, i / entries, i % entries))
                .anyMatch(at -> Math.abs(re[at]) > 0 || Math.abs(im[at]) > 0);
    }

    /** Returns the real and the imaginary parts of the taps, or of the response on the scenario's subcarriers. */
    public double[][] values(int user, int step, int antenna) {
        double[] re = content.values().re();
        double[] im = content.values().im();
        double sign = content.options().conjugate() ? -1 : 1;
        double[][] parts = new double[2][entries];
        for (int entry = 0; entry < entries; entry++) {
            int at = strides.index(links[user], step, antenna, entry);
            parts[0][entry] = re[at];
            parts[1][entry] = im == null ? 0 : sign * im[at];
        }
        content.calibration().ifPresent(calibration -> calibrate(parts, calibration, antenna));
        return reading.grid().map(grid -> grid.arranged(parts)).orElse(parts);
    }

    /** A complex calibration is a factor, and a real one a phase. */
    private static void calibrate(double[][] parts, Column calibration, int antenna) {
        double[] im = calibration.im();
        double phase = calibration.re()[antenna]
                * Quantity.ANGLE.factor(calibration.source().unit());
        double factorRe = im == null ? StrictMath.cos(phase) : calibration.re()[antenna];
        double factorIm = im == null ? StrictMath.sin(phase) : im[antenna];
        for (int entry = 0; entry < parts[0].length; entry++) {
            double real = factorRe * parts[0][entry] - factorIm * parts[1][entry];
            parts[1][entry] = factorIm * parts[0][entry] + factorRe * parts[1][entry];
            parts[0][entry] = real;
        }
    }

    /** Tells whether a tap is padding: it is 0, or NaN with a delay of NaN. */
    public boolean isPadding(int user, int step, int antenna, int path) {
        int at = strides.index(links[user], step, antenna, path);
        double re = content.values().re()[at];
        double[] im = content.values().im();
        return (re == 0 && (im == null || im[at] == 0))
                || (Double.isNaN(re) && Double.isNaN(storedDelay(user, step, antenna, path)));
    }

    /**
     * Returns a tap's delay.
     *
     * @throws InvalidInputException if it is not a plausible number of seconds, as in padding
     */
    public double delayS(int user, int step, int antenna, int path) {
        return PathLimits.checkedDelay(secondsPerUnit * storedDelay(user, step, antenna, path));
    }

    private double storedDelay(int user, int step, int antenna, int path) {
        return content.delays().orElseThrow().re()[delayStrides.index(links[user], step, antenna, path)];
    }
}

package org.isacbench.channels.targets;

import java.util.List;
import java.util.Locale;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Settings;

/**
 * The ranges and speeds that targets have, and within which estimators seek them. A path's range is half its length.
 *
 * @param minSpeedMps the slowest target's; estimators are told that what has under half of it is clutter
 */
record Limits(double minRangeM, double maxRangeM, double minSpeedMps, double maxSpeedMps) {
    private static final Parameter<Double> MIN_RANGE = Parameter.real(
            "min_range_m", 0, 0, 1e7, "Least range of a target; 0 for a tenth of the way to max_range_m");
    private static final Parameter<Double> MAX_RANGE = Parameter.real(
            "max_range_m",
            0,
            0,
            1e7,
            "Range up to which targets are sought; 0 for the cyclic prefix's, within the aliases");
    private static final Parameter<Double> MIN_SPEED = Parameter.real(
            "min_speed_mps", 0, 0, 1e5, "Least rate of a target's range; 0 for none, or one cell beside still paths");
    private static final Parameter<Double> MAX_SPEED = Parameter.real(
            "max_speed_mps",
            0,
            0,
            1e5,
            "Rate up to which targets are sought; 0 for a tenth of the spacing, within the aliases");
    static final List<Parameter<?>> PARAMETERS = List.of(MIN_RANGE, MAX_RANGE, MIN_SPEED, MAX_SPEED);

    /** A default stops this far short of the first alias. */
    private static final double UNAMBIGUOUS_SHARE = 0.98;
    /** A small grid gets at least this many cells of range, and half as many of speed, to hold a few targets. */
    private static final double LEAST_CELLS = 8;

    /**
     * What the defaults must cover.
     *
     * @param directRangeM half the longest direct path
     * @param rangeM the farthest range that other keys ask for, or 0
     * @param speedMps likewise the highest speed
     * @param stillPaths whether there is clutter, a leak or a direct path
     */
    record Needs(double directRangeM, double rangeM, double speedMps, boolean stillPaths) {}

    static Limits of(Settings settings, Radio radio, Resolution resolution, Needs needs) {
        if (needs.stillPaths() && !resolution.seesSpeed()) {
            throw new InvalidInputException("one symbol cannot tell targets from clutter, a leak or the users' direct"
                    + " paths; send more symbols, or leave those out");
        }
        double prefixRangeM = Radio.SPEED_OF_LIGHT / 2 / (14 * radio.subcarrierSpacingHz());
        double usualRangeM = needs.directRangeM() + Math.max(prefixRangeM, LEAST_CELLS * resolution.rangeCellM());
        double maxRangeM = stated(
                settings.get(MAX_RANGE),
                Math.min(Math.max(usualRangeM, needs.rangeM()), UNAMBIGUOUS_SHARE * resolution.unambiguousRangeM()));
        double nearM = needs.directRangeM() + (maxRangeM - needs.directRangeM()) / 10;
        double minRangeM = stated(settings.get(MIN_RANGE), needs.rangeM() > 0 ? 0 : nearM);
        if (maxRangeM <= Math.max(minRangeM, needs.directRangeM())) {
            throw new InvalidInputException(
                    "no target fits between a range of " + text(Math.max(minRangeM, needs.directRangeM()))
                            + " m, which is min_range_m or half the users' distance, and " + text(maxRangeM)
                            + " m; lower the first or raise max_range_m");
        }
        if (!resolution.seesSpeed()) {
            return new Limits(minRangeM, maxRangeM, 0, 0);
        }
        double usualSpeedMps = Math.max(
                radio.subcarrierSpacingHz() / 10 * Radio.SPEED_OF_LIGHT / radio.carrierHz() / 2,
                LEAST_CELLS / 4 * resolution.speedCellMps());
        double maxSpeedMps = stated(
                settings.get(MAX_SPEED),
                Math.min(
                        Math.max(usualSpeedMps, needs.speedMps()),
                        UNAMBIGUOUS_SHARE * resolution.unambiguousSpeedMps()));
        double minSpeedMps = stated(settings.get(MIN_SPEED), needs.stillPaths() ? resolution.speedCellMps() : 0);
        if (maxSpeedMps <= minSpeedMps) {
            throw new InvalidInputException("no target fits between a speed of " + text(minSpeedMps)
                    + " m/s, which is min_speed_mps or the frame's resolution, and " + text(maxSpeedMps)
                    + " m/s; send for longer, lower min_speed_mps or raise max_speed_mps");
        }
        return new Limits(minRangeM, maxRangeM, minSpeedMps, maxSpeedMps);
    }

    private static double stated(double value, double otherwise) {
        return value > 0 ? value : otherwise;
    }

    /** Says whether a target's path from a transmitter is within the limits, but for rounding. */
    boolean hold(Target target, Position transmitter) {
        return isWithin(target.rangeM(transmitter), minRangeM, maxRangeM)
                && (maxSpeedMps == 0 || isWithin(Math.abs(target.speedMps(transmitter)), minSpeedMps, maxSpeedMps));
    }

    private static boolean isWithin(double value, double low, double high) {
        return value >= low * (1 - 1e-12) && value <= high * (1 + 1e-12);
    }

    @Override
    public String toString() {
        return "ranges of " + text(minRangeM) + " to " + text(maxRangeM) + " m and speeds of " + text(minSpeedMps)
                + " to " + text(maxSpeedMps) + " m/s";
    }

    private static String text(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}

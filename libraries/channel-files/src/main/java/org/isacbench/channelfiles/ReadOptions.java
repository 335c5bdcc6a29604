package org.isacbench.channelfiles;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;

/**
 * What a user says about a file that the file does not say itself. Empty text, lists and maps mean "find out".
 *
 * @param layout one of {@link #LAYOUTS}
 * @param names from a role, with or without a unit, to the name in the file
 * @param axes the meaning of each axis of a response or of taps, from {@link #AXES}
 * @param angleUnit one of {@link #ANGLE_UNITS}, for angles whose names carry none
 * @param positionAxes one of {@link #POSITION_AXES}, for a 3×3 array of positions
 * @param indexBase one of {@link #INDEX_BASES}, for paths that point into an array of positions
 * @param userPositions replaces the file's, in its coordinates and its order of users
 */
public record ReadOptions(
        String layout,
        Map<String, String> names,
        List<String> axes,
        String angleUnit,
        String positionAxes,
        String indexBase,
        List<Position> userPositions) {
    static final String AUTO = "auto";
    public static final List<String> LAYOUTS = List.of(AUTO, "paths", "taps", "response");
    public static final List<String> AXES = List.of("user", "antenna", "subcarrier", "path", "drop", "other");
    public static final List<String> ANGLE_UNITS = List.of(AUTO, "deg", "rad");
    public static final List<String> POSITION_AXES = List.of(AUTO, "user-xyz", "xyz-user");
    public static final List<String> INDEX_BASES = List.of(AUTO, "zero", "one");
    public static final ReadOptions DEFAULTS = new ReadOptions(AUTO, Map.of(), List.of(), AUTO, AUTO, AUTO, List.of());

    public ReadOptions {
        names.keySet().forEach(RoleNames::checkKey);
        axes = axes.stream().map(axis -> axis.strip().toLowerCase(Locale.ROOT)).toList();
        for (String axis : axes) {
            if (!AXES.contains(axis) || (!axis.equals("other") && Collections.frequency(axes, axis) > 1)) {
                throw new InvalidInputException(
                        "axes must be a list from " + AXES + " in which only 'other' is repeated, not " + axes);
            }
        }
    }
}

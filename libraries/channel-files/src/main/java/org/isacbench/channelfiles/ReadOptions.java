package org.isacbench.channelfiles;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Settings;

/**
 * What a user says about a file that the file does not say itself; each method gives the key of that name. Empty
 * text, lists and maps, 0 and {@code auto} mean "find out".
 */
public record ReadOptions(Settings settings, List<Axis> axes, List<Position> userPositions) {
    static final String AUTO = "auto";

    private static final Parameter<String> PATTERN =
            Parameter.text("pattern", "", "Picks a folder's files, like los-*.mat");
    private static final Parameter<String> EXTRA_FILE =
            Parameter.path("extra_file", "A file of further arrays for every drop, such as element positions");
    private static final Parameter<String> FORMAT = Parameter.choice(
            "format",
            Stream.concat(Stream.of(AUTO), Stream.of(Producer.values()).map(Producer::id))
                    .toList(),
            "The tool that made the file, whose conventions then hold");
    private static final Parameter<String> LAYOUT = Parameter.choice(
            "layout", List.of(AUTO, "paths", "taps", "response"), "What to read from a file that holds several");
    private static final Parameter<Map<String, String>> NAMES =
            Parameter.textMap("names", "The file's names for arrays or columns, like {response: Hf, delay_ns: t}");
    private static final Parameter<List<String>> AXES =
            Parameter.texts("axes", List.of(), "The role of each axis, from " + List.of(Axis.values()));
    private static final Parameter<String> STATION =
            Parameter.text("station", "", "Which base station: its label in a column, or its number from 1");
    private static final Parameter<Integer> USER_ANTENNA = Parameter.integer(
            "user_antenna", 0, 0, Integer.MAX_VALUE, "Which of a user's antennas, from 1; 0 takes the first and warns");
    private static final Parameter<String> TIME = Parameter.choice(
            "time",
            List.of(AUTO, "first", "drops", "symbols"),
            "What time steps become: the first alone, a drop each, or the frame's symbols");
    private static final Parameter<String> ANGLE_UNIT =
            Parameter.choice("angle_unit", List.of(AUTO, "deg", "rad"), "The unit of angles whose names carry none");
    private static final Parameter<String> POSITION_AXES = Parameter.choice(
            "position_axes", List.of(AUTO, "user-xyz", "xyz-user"), "The axes of a 3 x 3 array of positions");
    private static final Parameter<String> INDEX_BASE =
            Parameter.choice("index_base", List.of(AUTO, "zero", "one"), "From where a path's user index counts");
    private static final Parameter<List<Double>> USER_POSITIONS = Parameter.reals(
            "user_positions_m", List.of(), "x, y and z of each of the file's users in turn, instead of the file's");
    private static final Parameter<Boolean> CONJUGATE =
            Parameter.flag("conjugate", false, "Conjugate taps or a response, as after MATLAB's ' in place of .'");
    private static final Parameter<Boolean> CALIBRATE =
            Parameter.flag("calibrate", false, "Multiply each antenna's channel by the file's calibration");

    public static final List<Parameter<?>> PARAMETERS = List.of(
            PATTERN,
            EXTRA_FILE,
            FORMAT,
            LAYOUT,
            NAMES,
            AXES,
            STATION,
            USER_ANTENNA,
            TIME,
            ANGLE_UNIT,
            POSITION_AXES,
            INDEX_BASE,
            USER_POSITIONS,
            CONJUGATE,
            CALIBRATE);
    public static final ReadOptions DEFAULTS = of(Map.of());

    /** Takes its own keys from those of a channel. */
    public static ReadOptions of(Map<String, ?> keys) {
        Map<String, Object> own = new HashMap<>(keys);
        own.keySet().retainAll(PARAMETERS.stream().map(Parameter::name).toList());
        Settings settings = Settings.of(PARAMETERS, own);
        settings.get(NAMES).keySet().forEach(RoleNames::role);
        return new ReadOptions(
                settings, parsedAxes(settings.get(AXES)), OptionalCoordinates.all(settings, USER_POSITIONS));
    }

    private static List<Axis> parsedAxes(List<String> words) {
        List<Axis> axes = words.stream()
                .flatMap(word ->
                        Stream.of(Axis.values()).filter(axis -> axis.name().equalsIgnoreCase(word.strip())))
                .toList();
        if (axes.size() < words.size()
                || axes.stream().anyMatch(axis -> axis != Axis.OTHER && Collections.frequency(axes, axis) > 1)) {
            throw new InvalidInputException("axes must be a list from " + List.of(Axis.values())
                    + " in which only 'other' is repeated, not " + words);
        }
        return axes;
    }

    /** Returns the options for one part of a DeepMIMO scenario, whose station is chosen and whose users are only some. */
    ReadOptions forPart() {
        Map<String, Object> keys = new HashMap<>(settings.asMap());
        keys.keySet().removeAll(List.of(STATION.name(), USER_POSITIONS.name()));
        keys.put(FORMAT.name(), Producer.DEEPMIMO.id());
        return of(keys);
    }

    String pattern() {
        return settings.get(PATTERN);
    }

    Optional<Path> extraFile() {
        return Optional.of(settings.get(EXTRA_FILE))
                .filter(name -> !name.isEmpty())
                .map(Path::of);
    }

    String format() {
        return settings.get(FORMAT);
    }

    String layout() {
        return settings.get(LAYOUT);
    }

    Map<String, String> names() {
        return settings.get(NAMES);
    }

    String station() {
        return Site.label(settings.get(STATION));
    }

    int userAntenna() {
        return settings.get(USER_ANTENNA);
    }

    String time() {
        return settings.get(TIME);
    }

    String angleUnit() {
        return settings.get(ANGLE_UNIT);
    }

    String positionAxes() {
        return settings.get(POSITION_AXES);
    }

    String indexBase() {
        return settings.get(INDEX_BASE);
    }

    boolean conjugate() {
        return settings.get(CONJUGATE);
    }

    boolean calibrate() {
        return settings.get(CALIBRATE);
    }
}

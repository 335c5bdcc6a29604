package org.isacbench.channels.file;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.channelfiles.DropFiles;
import org.isacbench.channelfiles.ReadOptions;
import org.isacbench.channelfiles.StoredChannels;

/** The files that the trials step through, and how to read them. */
final class DropSequence {
    private static final Parameter<String> PATH = Parameter.path("path", "A channel file, or a folder of them");
    private static final Parameter<String> PATTERN =
            Parameter.text("pattern", "", "Picks a folder's files, like los-*.mat");
    private static final Parameter<String> LAYOUT =
            Parameter.choice("layout", ReadOptions.LAYOUTS, "What to read from a file that holds several");
    private static final Parameter<Map<String, String>> NAMES =
            Parameter.textMap("names", "The file's names for arrays or columns, like {response: Hf, delay_ns: t}");
    private static final Parameter<List<String>> AXES = Parameter.texts(
            "axes", List.of(), "The axes of taps or a response, from " + String.join(", ", ReadOptions.AXES));
    private static final Parameter<String> ANGLE_UNIT =
            Parameter.choice("angle_unit", ReadOptions.ANGLE_UNITS, "The unit of angles whose names carry none");
    private static final Parameter<String> POSITION_AXES =
            Parameter.choice("position_axes", ReadOptions.POSITION_AXES, "The axes of a 3 x 3 array of positions");
    private static final Parameter<String> INDEX_BASE =
            Parameter.choice("index_base", ReadOptions.INDEX_BASES, "From where a path's user index counts");
    private static final Parameter<List<Double>> USER_POSITIONS = Parameter.reals(
            "user_positions_m", List.of(), "x, y and z of each of the file's users in turn, instead of the file's");
    static final List<Parameter<?>> PARAMETERS =
            List.of(PATH, PATTERN, LAYOUT, NAMES, AXES, ANGLE_UNIT, POSITION_AXES, INDEX_BASE, USER_POSITIONS);

    private final String source;
    private final List<Path> files;
    private final ReadOptions options;
    private final FileCache readFiles;

    DropSequence(Settings settings, FileCache readFiles) {
        this.readFiles = readFiles;
        source = settings.get(PATH);
        if (source.isEmpty()) {
            throw new InvalidInputException("file needs a path; write channel: {id: file, path: FILE_OR_FOLDER}");
        }
        options = new ReadOptions(
                settings.get(LAYOUT),
                settings.get(NAMES),
                settings.get(AXES),
                settings.get(ANGLE_UNIT),
                settings.get(POSITION_AXES),
                settings.get(INDEX_BASE),
                OptionalCoordinates.all(settings, USER_POSITIONS));
        try {
            files = DropFiles.list(Path.of(source), settings.get(PATTERN));
        } catch (InvalidPathException e) {
            throw new InvalidInputException("path is no file name here (" + e.getReason() + "); correct it", e);
        }
    }

    /** Returns the file or folder as it was set. */
    String source() {
        return source;
    }

    /** Returns every file that some trial reads. */
    List<Path> files() {
        return files;
    }

    Path file(int index) {
        return files.get(index);
    }

    int count() {
        return files.size();
    }

    StoredChannels read(int index) {
        return readFiles.get(file(index), options);
    }
}

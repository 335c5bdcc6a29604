package org.isacbench.channels.file;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.channelfiles.DropFiles;
import org.isacbench.channelfiles.ReadOptions;
import org.isacbench.channelfiles.StoredChannels;

/** The files that the trials step through, and how to read them. */
final class DropSequence {
    private static final Parameter<String> PATH = Parameter.path("path", "A channel file, or a folder of them");
    static final List<Parameter<?>> PARAMETERS =
            Stream.concat(Stream.of(PATH), ReadOptions.PARAMETERS.stream()).toList();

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
        options = ReadOptions.of(settings.asMap());
        try {
            files = DropFiles.list(Path.of(source), options);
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
        return files.stream()
                .flatMap(drop -> DropFiles.filesOf(drop, options).stream())
                .distinct()
                .toList();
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

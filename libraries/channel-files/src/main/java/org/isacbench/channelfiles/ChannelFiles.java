package org.isacbench.channelfiles;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.isacbench.api.InvalidInputException;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.arrays.ArrayFileException;
import org.isacbench.arrays.ArrayFiles;

/** Reads channels that other tools made. Every failure is an {@link InvalidInputException} that names the file. */
public final class ChannelFiles {
    private static final List<String> TABLES = List.of("csv", "tsv", "tab", "txt", "p2m");
    private static final List<String> WORKBOOKS = List.of("xls", "xlsx", "ods");

    private ChannelFiles() {}

    /** Tells whether a file's name is that of a path list with rows, and not of named arrays. */
    public static boolean isTable(Path file) {
        return TABLES.contains(extension(file)) || WORKBOOKS.contains(extension(file));
    }

    /** Returns an error's message without the list of arrays at its end, for a caller that shows them anyway. */
    public static String withoutListing(String message) {
        int start = message.indexOf(". " + NamedArrays.LISTING);
        return start < 0 ? message : message.substring(0, start);
    }

    /** Says in a few lines how a file is read if the user says nothing about it. */
    public static List<String> describe(Path file) {
        return FileDescription.of(read(file, ReadOptions.DEFAULTS));
    }

    /** Reads a whole file. */
    public static StoredChannels read(Path file, ReadOptions options) {
        return naming(file, () -> parse(file, options));
    }

    private static StoredChannels parse(Path file, ReadOptions options) throws IOException {
        if (WORKBOOKS.contains(extension(file))) {
            throw new InvalidInputException("workbooks are not read; save the sheet as CSV");
        }
        if (isTable(file)) {
            PathList list = extension(file).equals("p2m") ? InSitePaths.read(file) : CsvPaths.read(file, options);
            return new PathList(list.site().withUserPositions(options.userPositions()), list.paths(), list.hasPhases());
        }
        try (ArrayFile opened = ArrayFiles.open(file)) {
            NamedArrays arrays = new NamedArrays(opened, options.names());
            return switch (layout(arrays, options.layout())) {
                case "paths" -> ArrayPaths.read(arrays, options);
                case "taps" -> new AntennaChannels(arrays, Role.COEFF, options);
                default -> new AntennaChannels(arrays, Role.RESPONSE, options);
            };
        }
    }

    private static List<String> layoutsFound(RoleNames names) {
        List<String> found = new ArrayList<>();
        if (PathColumns.missing(names).isEmpty()) {
            found.add("paths");
        }
        if (names.has(Role.COEFF) && names.has(Role.DELAY)) {
            found.add("taps");
        }
        if (names.has(Role.RESPONSE)) {
            found.add("response");
        }
        return found;
    }

    private static String layout(NamedArrays arrays, String stated) {
        RoleNames names = arrays.names();
        Optional<String> broken = names.brokenMapping();
        if (broken.isPresent()) {
            throw arrays.error(broken.get() + "; correct it");
        }
        String wanted = !stated.equals(ReadOptions.AUTO)
                ? stated
                : names.isMapped(Role.RESPONSE) ? "response" : names.isMapped(Role.COEFF) ? "taps" : stated;
        List<String> found = layoutsFound(names).stream()
                .filter(layout -> wanted.equals(ReadOptions.AUTO) || wanted.equals(layout))
                .toList();
        if (found.size() > 1) {
            throw arrays.error("the layout is ambiguous; set layout to " + String.join(" or ", found));
        }
        if (found.isEmpty()) {
            String lacking =
                    PathColumns.missing(names).map(role -> " (no " + role + ")").orElse("");
            throw arrays.error("no " + (wanted.equals(ReadOptions.AUTO) ? "channel" : "layout '" + wanted + "'")
                    + " was found: a response needs H, taps need coeff and delay or a and tau, and paths need gains,"
                    + " delays and angles" + lacking + "; map other names like names: {response: NAME}");
        }
        return found.get(0);
    }

    private static String extension(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return name.substring(name.lastIndexOf('.') + 1);
    }

    private interface Reading<T> {
        T run() throws IOException;
    }

    private static <T> T naming(Path file, Reading<T> reading) {
        try {
            return reading.run();
        } catch (InvalidInputException e) {
            throw new InvalidInputException((file + ": " + e.getMessage()).replaceAll("\\p{Cc}|\\R", "?"), e);
        } catch (ArrayFileException e) {
            throw new InvalidInputException(String.valueOf(e.getMessage()), e);
        } catch (IOException | UncheckedIOException e) {
            String problem = Files.exists(file)
                    ? "it cannot be read; check that it is a file that you may read"
                    : "there is no such file; check the path";
            throw new InvalidInputException(file + ": " + problem, e);
        }
    }
}

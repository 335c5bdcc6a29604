package org.isacbench.channelfiles;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.isacbench.api.InvalidInputException;
import org.isacbench.arrays.ArrayFileException;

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

    /** Returns the name under which the members of a struct or cell array are read together, such as c(:).coeff. */
    public static String joinedName(String member) {
        return JoinedArray.joinedName(member);
    }

    /** Reads a whole file, or the folder of a DeepMIMO scenario. */
    public static StoredChannels read(Path source, ReadOptions options) {
        StoredChannels channels =
                Files.isDirectory(source) ? readFolder(source, options) : naming(source, () -> parse(source, options));
        if (!(channels instanceof StoredPaths paths)) {
            return channels;
        }
        return naming(source, () -> {
            if (paths.drops().stream().allMatch(list -> list.all().findAny().isEmpty())) {
                throw new InvalidInputException("it has no path with any power; check the export");
            } else if (options.conjugate()
                    || options.calibrate()
                    || options.time().equals("symbols")) {
                throw new InvalidInputException(
                        "conjugate, calibrate and time: symbols are for taps and responses, and this is a path list; remove them");
            }
            return paths.withUserPositions(options.userPositions());
        });
    }

    private static StoredPaths readFolder(Path folder, ReadOptions options) {
        DeepMimoFolder scenario = naming(
                folder,
                () -> DropFiles.scenario(folder, options)
                        .orElseThrow(() -> new InvalidInputException(
                                "it is a folder, and no DeepMIMO scenario; name one of its files")));
        return scenario.join(scenario.parts().stream()
                .map(files -> naming(files.size() == 1 ? files.get(0) : folder, () -> {
                    if (parseArrays(files, options.forPart()) instanceof StoredPaths paths) {
                        return paths.drops().get(0);
                    }
                    throw new InvalidInputException("a DeepMIMO scenario holds path lists; remove layout");
                }))
                .toList());
    }

    private static StoredChannels parse(Path file, ReadOptions options) throws IOException {
        if (WORKBOOKS.contains(extension(file))) {
            throw new InvalidInputException("workbooks are not read; save the sheet as CSV");
        } else if (DeepMimoFolder.isMatrixFile(file)) {
            throw new InvalidInputException("it is one matrix of a DeepMIMO scenario; name its folder");
        } else if (extension(file).equals("p2m") || options.format().equals(Producer.INSITE.id())) {
            Grouping.requireNoChoice(options);
            return InSitePaths.read(file);
        }
        return isTable(file) ? CsvPaths.read(file, options) : parseArrays(DropFiles.filesOf(file, options), options);
    }

    private static StoredChannels parseArrays(List<Path> files, ReadOptions options) {
        try (NamedArrays arrays = new NamedArrays(files, options.names())) {
            Optional<JoinedArray> cells = DeepMimoFiles.version3(arrays);
            if (cells.isPresent()) {
                return StoredPaths.of(
                        DeepMimoFiles.readVersion3(arrays, cells.get(), options),
                        Provenance.known(Producer.DEEPMIMO, "by '" + cells.get().name() + "' and 'rx_locs'"),
                        List.of());
            }
            Provenance ofPaths = addNames(arrays, options);
            return switch (layout(arrays, options.layout())) {
                case "paths" -> new ArrayPaths(arrays, ofPaths, options).read();
                case "taps" ->
                    new AntennaChannels(arrays, arrays.names().has(Role.COEFF) ? Role.COEFF : Role.RESPONSE, options);
                default -> new AntennaChannels(arrays, Role.RESPONSE, options);
            };
        }
    }

    /** Gives roles to arrays that only the rest of the file explains, and returns who made its path list, if it has one. */
    private static Provenance addNames(NamedArrays arrays, ReadOptions options) {
        Optional<Map<String, String>> deepMimo = DeepMimoFiles.names(arrays, options);
        if (deepMimo.isPresent()
                && (!arrays.names().has(Role.RESPONSE) || options.layout().equals("paths"))) {
            arrays.remap(deepMimo.get());
            return Provenance.known(Producer.DEEPMIMO, "by the names 'aod_az' and 'aod_el'");
        }
        arrays.loneArray().ifPresent(lone -> {
            Map<String, String> names = new HashMap<>(options.names());
            names.putIfAbsent(Role.RESPONSE.key(), lone.name());
            arrays.remap(names);
        });
        return Provenance.UNKNOWN;
    }

    private static List<String> layoutsFound(RoleNames names, String wanted) {
        List<String> found = new ArrayList<>();
        if (PathColumns.missing(names).isEmpty()) {
            found.add("paths");
        }
        if ((names.has(Role.COEFF) || (wanted.equals("taps") && names.has(Role.RESPONSE))) && names.has(Role.DELAY)) {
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
        List<String> found = layoutsFound(names, wanted).stream()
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

    private interface Attempt<T> {
        T run() throws IOException;
    }

    private static <T> T naming(Path file, Attempt<T> reading) {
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

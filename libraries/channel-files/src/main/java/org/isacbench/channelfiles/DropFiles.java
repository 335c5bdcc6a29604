package org.isacbench.channelfiles;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;

/** Lists the channel files of a folder. */
public final class DropFiles {
    private static final Pattern CHANNEL_FILE =
            Pattern.compile(".*\\.(mat|npz|npy|h5|hdf5|csv|tsv)|.*paths.*\\.p2m", Pattern.CASE_INSENSITIVE);
    private static final Pattern PIECE = Pattern.compile("\\d+|\\D");

    private DropFiles() {}

    /**
     * Returns what {@link ChannelFiles#read} takes, in the order of the drops: a file or a DeepMIMO scenario's folder
     * itself, or else a folder's files in natural order, in which drop-2 comes before drop-10.
     *
     * @throws InvalidInputException if there is none
     */
    public static List<Path> list(Path source, ReadOptions options) {
        return !Files.isDirectory(source) || scenario(source, options).isPresent()
                ? List.of(source)
                : files(source, options);
    }

    /** Returns every file that is read for one of the entries of {@link #list}. */
    public static List<Path> filesOf(Path drop, ReadOptions options) {
        List<Path> own = Files.isDirectory(drop)
                ? scenario(drop, options).stream()
                        .flatMap(folder -> folder.parts().stream())
                        .flatMap(List::stream)
                        .toList()
                : List.of(drop);
        return Stream.concat(own.stream(), options.extraFile().stream()).toList();
    }

    static Optional<DeepMimoFolder> scenario(Path folder, ReadOptions options) {
        return DeepMimoFolder.of(files(folder, options), options);
    }

    private static List<Path> files(Path source, ReadOptions options) {
        String glob = options.pattern();
        Optional<Path> extra =
                options.extraFile().map(file -> file.toAbsolutePath().normalize());
        try (Stream<Path> entries = Files.list(source)) {
            PathMatcher matcher = glob.isEmpty()
                    ? name -> CHANNEL_FILE.matcher(name.toString()).matches()
                    : source.getFileSystem().getPathMatcher("glob:" + glob);
            List<Path> files = entries.filter(
                            file -> !name(file).startsWith(".") && !name(file).startsWith("~$"))
                    .filter(file -> matcher.matches(file.getFileName()) && !Files.isDirectory(file))
                    .filter(file ->
                            !extra.equals(Optional.of(file.toAbsolutePath().normalize())))
                    .sorted(Comparator.comparing(DropFiles::name, DropFiles::naturalOrder))
                    .toList();
            if (files.isEmpty()) {
                throw new InvalidInputException(source + ": the folder has no "
                        + (glob.isEmpty() ? ".mat, .npz, .csv or .paths.p2m file" : "file like " + glob)
                        + "; check path and pattern");
            }
            return files;
        } catch (PatternSyntaxException e) {
            throw new InvalidInputException("pattern must be like drop-*.mat, not '" + glob + "'", e);
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException(source + ": the folder cannot be listed; check that you may read it", e);
        }
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    static int naturalOrder(String first, String second) {
        Matcher left = PIECE.matcher(first.toLowerCase(Locale.ROOT));
        Matcher right = PIECE.matcher(second.toLowerCase(Locale.ROOT));
        while (left.find()) {
            if (!right.find()) {
                return 1;
            }
            int order = isNumber(left.group()) && isNumber(right.group())
                    ? new BigInteger(left.group()).compareTo(new BigInteger(right.group()))
                    : left.group().compareTo(right.group());
            if (order != 0) {
                return order;
            }
        }
        return right.find() ? -1 : first.compareTo(second);
    }

    private static boolean isNumber(String piece) {
        return piece.charAt(0) >= '0' && piece.charAt(0) <= '9';
    }
}

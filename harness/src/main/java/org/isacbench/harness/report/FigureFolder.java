package org.isacbench.harness.report;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isacbench.figures.Drawing;
import org.isacbench.figures.PdfWriter;
import org.isacbench.figures.SvgWriter;
import org.isacbench.harness.io.AtomicFiles;
import org.isacbench.harness.metrics.Metric;

/**
 * A run's figures/, which holds the files of the latest report and whatever else the user put there. A figure lies in a
 * folder under a clear name, and may also have a short name at the top, as release 1.0.0 gave it.
 */
final class FigureFolder {
    private static final Pattern SHORT_NAMES = Pattern.compile(Metric.including(List.of()).stream()
            .map(Metric::id)
            .collect(Collectors.joining(
                    "|",
                    "((convergence-|distribution-|tradeoff-)?(",
                    ")|map|map-errors|table)(-\\d+)?\\.(svg|pdf|tex)")));

    /** Lists what a report wrote, so that the next can tell those files from the user's. */
    private static final String INDEX = ".written";

    private static final String INDEX_FORMAT = "format 1";

    private final Path folder;
    private final Set<String> earlier;
    private final PdfWriter pdf = new PdfWriter();
    private final Set<String> written = new TreeSet<>();
    private final Set<String> namesInAnyCase = new TreeSet<>();

    /** A chart as SVG, and its files' name within figures/, without an ending. */
    record Saved(String svg, String name) {}

    FigureFolder(Path run) throws IOException {
        folder = run.resolve("figures");
        Path index = folder.resolve(INDEX);
        earlier = Files.exists(index) ? Set.copyOf(Files.readAllLines(index)) : Set.of();
        if (!earlier.isEmpty()) {
            detachRenamedLinks();
        }
    }

    /** Users rename a figure to keep their edits, which a link would lose when its target is replaced. */
    private void detachRenamedLinks() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path link : files.filter(Files::isSymbolicLink).toList()) {
                if (!earlier.contains(name(folder.relativize(link)))
                        && earlier.contains(name(Files.readSymbolicLink(link)))
                        && Files.exists(link)) {
                    AtomicFiles.write(link, partial -> Files.copy(link, partial));
                }
            }
        }
    }

    private static String name(Path relative) {
        return relative.toString().replace(File.separatorChar, '/');
    }

    /** Writes NAME.svg and NAME.pdf. The short name may be empty. */
    Saved save(String wanted, String shortName, Drawing drawing) throws IOException {
        String name = wanted;
        for (int number = 2; !namesInAnyCase.add(name.toLowerCase(Locale.ROOT)); number++) {
            name = wanted + "_" + number;
        }
        String svg = SvgWriter.write(drawing);
        AtomicFiles.writeText(claim(name + ".svg"), svg);
        AtomicFiles.write(claim(name + ".pdf"), partial -> Files.write(partial, pdf.write(drawing)));
        if (!shortName.isEmpty()) {
            alias(name + ".svg", shortName + ".svg");
            alias(name + ".pdf", shortName + ".pdf");
        }
        return new Saved(svg, name);
    }

    void saveTable(String name, String shortName, String latex) throws IOException {
        AtomicFiles.writeText(claim(name + ".tex"), latex);
        alias(name + ".tex", shortName + ".tex");
    }

    /** A paper's figures get copies, since they are the ones that users move elsewhere. The rest get links. */
    private void alias(String name, String shortName) throws IOException {
        AtomicFiles.write(claim(shortName), partial -> {
            if (name.startsWith(FigureNames.PAPER) || !link(partial, name)) {
                Files.copy(folder.resolve(name), partial);
            }
        });
    }

    private static boolean link(Path link, String target) {
        try {
            Files.createSymbolicLink(link, Path.of(target));
            return true;
        } catch (IOException | UnsupportedOperationException e) {
            return false; // Windows and some shared drives allow no links.
        }
    }

    String charactersMissingFromPdf() {
        return pdf.missingCharacters();
    }

    /** Removes what only an earlier report wrote, which would otherwise pass for a figure of this one. */
    void removeOutdated() throws IOException {
        Path real = folder.toRealPath();
        List<Path> files;
        try (Stream<Path> walk = Files.walk(real)) {
            files = walk.filter(file -> !Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS))
                    .toList();
        }
        for (Path file : files) {
            String name = name(real.relativize(file));
            if (!written.contains(name)
                    && (earlier.contains(name) || SHORT_NAMES.matcher(name).matches())) {
                Files.delete(file);
                removeIfEmpty(Objects.requireNonNull(file.getParent()));
            }
        }
        AtomicFiles.writeText(folder.resolve(INDEX), INDEX_FORMAT + "\n" + String.join("\n", written) + "\n");
    }

    private static void removeIfEmpty(Path directory) throws IOException {
        try (Stream<Path> entries = Files.list(directory)) {
            if (entries.findAny().isPresent()) {
                return;
            }
        }
        Files.delete(directory);
    }

    private Path claim(String name) {
        written.add(name);
        return folder.resolve(name);
    }
}

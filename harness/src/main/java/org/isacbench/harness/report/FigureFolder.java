package org.isacbench.harness.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isacbench.figures.Drawing;
import org.isacbench.figures.PdfWriter;
import org.isacbench.figures.SvgWriter;
import org.isacbench.harness.io.AtomicFiles;
import org.isacbench.harness.metrics.Metric;

/** A run's figures/, which holds the files of the latest report and whatever else the user put there. */
final class FigureFolder {
    private static final Pattern OUR_NAMES = Pattern.compile(Stream.of(Metric.values())
            .map(Metric::id)
            .collect(Collectors.joining(
                    "|",
                    "((convergence-|distribution-|tradeoff-)?(",
                    ")|map|map-errors|table)(-\\d+)?\\.(svg|pdf|tex)")));

    private final Path folder;
    private final PdfWriter pdf = new PdfWriter();
    private final Set<String> written = new HashSet<>();

    FigureFolder(Path run) {
        folder = run.resolve("figures");
    }

    /** Writes NAME.svg and NAME.pdf, and returns the SVG. */
    String save(String name, Drawing drawing) throws IOException {
        String svg = SvgWriter.write(drawing);
        AtomicFiles.writeText(claim(name + ".svg"), svg);
        AtomicFiles.write(claim(name + ".pdf"), partial -> Files.write(partial, pdf.write(drawing)));
        return svg;
    }

    void saveTable(String name, String latex) throws IOException {
        AtomicFiles.writeText(claim(name + ".tex"), latex);
    }

    String charactersMissingFromPdf() {
        return pdf.missingCharacters();
    }

    /** Removes what only an earlier report wrote, which would otherwise pass for a figure of this one. */
    void removeOutdated() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                String name = file.getFileName().toString();
                if (OUR_NAMES.matcher(name).matches() && !written.contains(name)) {
                    Files.delete(file);
                }
            }
        }
    }

    private Path claim(String name) {
        written.add(name);
        return folder.resolve(name);
    }
}

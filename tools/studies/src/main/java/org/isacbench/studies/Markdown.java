package org.isacbench.studies;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.io.AtomicFiles;
import org.isacbench.harness.metrics.Metric;

/** A page under construction, and the figures that it shows. */
final class Markdown {
    static final String FIGURE_FOLDER = "results";

    private final List<String> blocks = new ArrayList<>();
    private final Map<String, Path> figures = new LinkedHashMap<>();

    /** Keeps a label as text, also inside a table. */
    static String code(String text) {
        String plain = text.replace("|", "\\|").replaceAll("\\s+", " ");
        return plain.contains("`") ? "`` " + plain.replaceAll("`+", "`") + " ``" : "`" + plain + "`";
    }

    void add(String block) {
        blocks.add(block.strip());
    }

    void table(List<String> head, List<List<String>> rows) {
        add(line(head) + "|---".repeat(head.size()) + "|\n"
                + rows.stream().map(Markdown::line).collect(Collectors.joining()));
    }

    /** Shows the charts that a run's report drew for some metrics. */
    void figures(FinishedRun run, String prefix, List<Metric> metrics) {
        List<String> images = new ArrayList<>();
        for (Metric metric : metrics) {
            Path source = run.folder().resolve("figures").resolve(prefix + metric.id() + ".svg");
            if (!Files.exists(source)) {
                throw new InvalidInputException(source + " is missing; run experiments/paper/reproduce to draw it");
            }
            String name = run.name() + "-" + metric.id() + ".svg";
            figures.put(name, source);
            images.add("![" + metric.title() + "](" + FIGURE_FOLDER + "/" + name + ")");
        }
        add(String.join("\n", images));
    }

    String text() {
        return String.join("\n\n", blocks) + "\n";
    }

    void write(Path page) throws IOException {
        for (Map.Entry<String, Path> figure : figures.entrySet()) {
            AtomicFiles.write(
                    page.resolveSibling(FIGURE_FOLDER).resolve(figure.getKey()),
                    partial -> Files.copy(figure.getValue(), partial));
        }
        AtomicFiles.writeText(page, text());
    }

    private static String line(List<String> cells) {
        return cells.stream().collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}

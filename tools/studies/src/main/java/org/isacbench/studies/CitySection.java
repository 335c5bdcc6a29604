package org.isacbench.studies;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.metrics.Metric;

/** Localisation in ray-traced cities. Their data are not shipped, so this section is remade apart from the others. */
final class CitySection {
    static final String RUN = "cities";

    private static final String HEADING = "## Ray-traced cities";
    private static final String NEXT_HEADING = "\n## ";
    private static final List<Metric> METRICS =
            List.of(Metric.GOSPA, Metric.MISSED, Metric.FALSE, Metric.GHOSTS, Metric.LOCALIZATION);

    private CitySection() {}

    /** Returns the section from a folder's run, or else as the present page has it; empty if there is neither. */
    static String text(Path runs, Path page) throws IOException {
        if (Files.exists(runs.resolve(RUN))) {
            return of(FinishedRun.read(runs.resolve(RUN)));
        }
        return Files.exists(page) ? in(Files.readString(page)) : "";
    }

    /** Returns a page with this section remade, and the others as they are. */
    static String replaced(Path runs, Path page) throws IOException {
        String text = Files.exists(page) ? Files.readString(page) : "";
        String section = in(text);
        if (section.isEmpty()) {
            throw new InvalidInputException(page + " has no section on the cities; remake the whole page");
        }
        return text.replace(section, of(FinishedRun.read(runs.resolve(RUN))));
    }

    private static String in(String page) {
        int start = page.indexOf(HEADING);
        int end = page.indexOf(NEXT_HEADING, start);
        return start < 0 ? "" : page.substring(start, end < 0 ? page.length() : end);
    }

    private static String of(FinishedRun run) {
        Setting setting = run.settings().get(0);
        Markdown section = new Markdown();
        section.add(HEADING);
        String text = """
                Nine base stations in Chicago, Los Angeles and New York, traced at 3.5 GHz with Remcom's Wireless InSite on OpenStreetMap's
                buildings, and [published with DeepMIMO](../experiments/paper/README.md#the-cities). Each of the %d frames has its own
                group of users, with or without a line of sight, at %s dB with %s pilots a user. Many frames have no single bounce
                to find, so the figure to beat is that of `nothing`, the empty answer. The counts are for each frame, and
                [points at reflectors and ghosts](reference/signal-model.md#reflectors-and-ghosts) are not charged.
                """;
        section.add(text.formatted(
                run.manifest().experiment().trials(),
                Tables.brief(setting.number("snr_db")),
                Tables.brief(setting.number("pilots_per_user"))));
        List<String> head = new ArrayList<>(List.of("Estimator"));
        METRICS.forEach(metric -> head.add(metric.title()));
        head.addAll(List.of(Metric.CHANNEL_NMSE.title(), "Failed"));
        section.table(head, setting.entries().stream().map(CitySection::row).toList());
        section.add("From [cities.yaml](../experiments/paper/cities/cities.yaml), with the seed "
                + run.manifest().experiment().seed() + ".");
        return section.text();
    }

    private static List<String> row(Entry entry) {
        List<String> row = new ArrayList<>(List.of(entry.shownLabel()));
        METRICS.forEach(metric -> row.add(Tables.figure(entry, metric, "%.2f")));
        row.add(Tables.figure(entry, Metric.CHANNEL_NMSE));
        row.add(String.valueOf(entry.tally().failed()));
        return row;
    }
}

package org.isacbench.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.Comparison;
import org.isacbench.harness.statistics.Summary;
import org.isacbench.harness.text.Formats;

/**
 * A point of an experiment, with everything that was run there.
 *
 * @param scenario the value of every scenario key
 */
record Setting(Map<String, Object> scenario, List<Entry> entries) {
    /** Returns the number that a scenario key has. */
    double number(String key) {
        return ((Number) Objects.requireNonNull(scenario.get(key), key)).doubleValue();
    }

    /** Returns such as "-5 dB" or "2 pilots": the SNR alone, or else all that differs from another setting. */
    String nameBeside(Setting standard) {
        List<String> parts = new ArrayList<>();
        if (number("users") != standard.number("users")) {
            parts.add(Formats.exact(number("users")) + " users");
        }
        if (number("pilots_per_user") != standard.number("pilots_per_user")) {
            parts.add(Formats.exact(number("pilots_per_user")) + " pilots");
        }
        if (parts.isEmpty() || number("snr_db") != standard.number("snr_db")) {
            parts.add(Formats.exact(number("snr_db")) + " dB");
        }
        return String.join(" at ", parts);
    }

    /** Returns the estimators that are given no part of the truth. Only they are ranked. */
    List<Entry> blind() {
        return entries.stream()
                .filter(entry -> entry.kind() == Entry.Kind.ESTIMATOR)
                .toList();
    }

    Optional<Entry> find(String label) {
        return entries.stream().filter(entry -> entry.label().equals(label)).findFirst();
    }

    Entry require(String label) {
        return find(label)
                .orElseThrow(() -> new InvalidInputException(
                        "the page needs an estimator labelled " + label + "; put it back in its experiment"));
    }

    /** Returns the best of a plugin's readings here, so that no claim rests on a weak form of a baseline. */
    Optional<Entry> strongest(String id, Metric metric) {
        List<Entry> readings =
                entries.stream().filter(entry -> entry.id().equals(id)).toList();
        return ranking(readings, metric).stream().findFirst().map(best -> require(best.label()));
    }

    /** Adds those of the entries whose labels are new. */
    Setting with(List<Entry> more) {
        return new Setting(
                scenario,
                Stream.concat(
                                entries.stream(),
                                more.stream()
                                        .filter(entry -> find(entry.label()).isEmpty()))
                        .toList());
    }

    static List<Comparison.Standing> ranking(List<Entry> rivals, Metric metric) {
        List<Summary.Cell> cells = rivals.stream()
                .map(entry -> new Summary.Cell(Map.of(), entry.label(), entry.tally()))
                .toList();
        return new Comparison(cells, metric).ranking();
    }
}

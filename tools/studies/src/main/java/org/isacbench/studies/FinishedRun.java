package org.isacbench.studies;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.statistics.Summary;
import org.isacbench.harness.statistics.Tally;
import org.isacbench.harness.store.RunManifest;
import org.isacbench.harness.store.StoredRun;
import org.isacbench.harness.text.Formats;

/** A finished run, as its folder holds it. */
record FinishedRun(Path folder, RunManifest manifest, Summary summary, String processor) {
    static FinishedRun read(Path folder) throws IOException {
        if (!Files.exists(folder.resolve(StoredRun.SUMMARY))) {
            throw new InvalidInputException(folder + " holds no finished run; run experiments/paper/reproduce");
        }
        StoredRun stored = StoredRun.read(folder);
        RunManifest manifest = stored.manifest();
        Summary summary = manifest.newSummary();
        stored.forEach(summary::add);
        Path processor = folder.resolve("processor.txt");
        return new FinishedRun(
                folder,
                manifest,
                summary,
                Files.exists(processor) ? Files.readString(processor).strip() : "");
    }

    String name() {
        return manifest.experiment().name();
    }

    String machine() {
        String facts = Formats.assignments(manifest.machine());
        return processor.isEmpty() ? facts : processor + " (" + facts + ")";
    }

    List<Setting> settings() {
        return manifest.experiment().points().stream().map(this::setting).toList();
    }

    /** Returns the setting whose frames are those of another run's first point. */
    Setting settingLike(FinishedRun other) {
        RunManifest.PlannedPoint wanted = other.manifest.experiment().points().get(0);
        return manifest.experiment().points().stream()
                .filter(point -> point.scenario().equals(wanted.scenario())
                        && point.channel().equals(wanted.channel())
                        && manifest.experiment().seed()
                                == other.manifest.experiment().seed())
                .findFirst()
                .map(this::setting)
                .orElseThrow(() -> new InvalidInputException(folder + " has no point with the frames of " + other.folder
                        + "; give both experiments the same seed, scenario and channel"));
    }

    private Setting setting(RunManifest.PlannedPoint point) {
        List<Entry> entries = new ArrayList<>();
        for (RunManifest.PlannedEstimator planned : manifest.experiment().estimators()) {
            Entry.Kind kind =
                    planned.sideInformation().isEmpty() ? Entry.Kind.ESTIMATOR : Entry.Kind.GIVEN_SIDE_INFORMATION;
            entries.add(new Entry(planned.label(), planned.estimator().id(), kind, tally(point, planned.label())));
        }
        for (RunManifest.Choice bound : manifest.experiment().bounds()) {
            entries.add(new Entry(bound.id(), bound.id(), Entry.Kind.BOUND, tally(point, bound.id())));
        }
        return new Setting(point.scenario(), entries);
    }

    private Tally tally(RunManifest.PlannedPoint point, String label) {
        return summary.tally(point.swept(), label).orElseThrow();
    }
}

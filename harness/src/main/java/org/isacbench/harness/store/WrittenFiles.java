package org.isacbench.harness.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;

/**
 * Tells an estimator's output from its input, where its settings name both. A file that appears or only grows while
 * the estimator runs is its own work, such as a log, and must not keep the run from being resumed.
 */
public final class WrittenFiles {
    private WrittenFiles() {}

    /** Records such files as they are now that the trials have ended, and warns of any other that has changed. */
    public static void record(RunFolder folder, Experiment experiment, Consumer<String> warnings) throws IOException {
        Path path = folder.stored().path();
        Provenance started = folder.stored().description().provenance();
        Map<String, Map<String, String>> recorded = new LinkedHashMap<>(started.estimators());
        InputFingerprints fingerprints = new InputFingerprints(experiment.home());
        for (EstimatorSetup setup : experiment.estimators()) {
            Map<String, String> before = started.estimators().getOrDefault(setup.label(), Map.of());
            Map<String, String> facts = new LinkedHashMap<>(before);
            List<Path> changed = new ArrayList<>();
            for (Map.Entry<String, String> now :
                    fingerprints.of(setup, experiment).entrySet()) {
                String earlier = before.get(now.getKey());
                Path file = fingerprints.file(now.getKey()).orElse(null);
                if (file == null || now.getValue().equals(earlier)) {
                    continue;
                }
                if (!InputFiles.isScript(file) && (earlier == null || InputFingerprints.startsWith(file, earlier))) {
                    facts.put(now.getKey(), now.getValue());
                } else {
                    changed.add(file);
                }
            }
            recorded.put(setup.label(), facts);
            if (!changed.isEmpty()) {
                warnings.accept(
                        "estimator '" + setup.label() + "': " + changed.get(0) + " changed during the run, so "
                                + "these results cannot be resumed; if an external program only writes it, list it under writes");
            }
        }
        if (!recorded.equals(started.estimators())) {
            ManifestFile stored = ManifestFile.read(path);
            Provenance ended = new Provenance(started.run(), started.points(), recorded);
            new ManifestFile(folder.stored().manifest(), ended.keeping(stored.provenance())).write(path);
        }
    }
}

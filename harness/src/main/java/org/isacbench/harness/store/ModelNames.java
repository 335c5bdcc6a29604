package org.isacbench.harness.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.isacbench.api.Trainer;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.SweepPoint;
import org.isacbench.harness.io.Sha256;

/** Names a model's file by a hash of all that the model depends on, so that a file is reused just when it holds. */
public final class ModelNames {
    private static final int HASH_DIGITS = 16;

    private final Experiment experiment;
    private final InputFingerprints fingerprints;
    private final Map<String, String> harness;

    public ModelNames(Experiment experiment) throws IOException {
        this.experiment = experiment;
        fingerprints = new InputFingerprints(experiment.home());
        harness = RunManifest.harnessHashes();
    }

    public String of(EstimatorSetup setup, Trainer trainer, SweepPoint point) throws IOException {
        Map<String, String> ofPoint = new TreeMap<>(fingerprints.of(point));
        ofPoint.keySet().removeAll(trainer.ignoredKeys());
        if (fingerprints.splitsByTrials(point, experiment)) {
            ofPoint.put(InputFingerprints.SPLIT, String.valueOf(experiment.trials()));
        }
        Map<String, String> ofEstimator = new TreeMap<>(fingerprints.of("", setup.joint()));
        ofEstimator.keySet().removeAll(trainer.ignoredParameters());
        String facts = Json.text(List.of(experiment.seed(), trainer.frames(), harness, ofPoint, ofEstimator));
        return setup.joint().id() + "-"
                + Sha256.of(facts.getBytes(StandardCharsets.UTF_8)).substring(0, HASH_DIGITS) + ".model";
    }
}

package org.isacbench.testkit;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.Settings;
import org.isacbench.api.Trainer;
import org.isacbench.simulation.Scenario;

/** The models of a trained estimator, one for each kind of probe, so that the checks do not each train again. */
final class ProbeModels {
    private final Map<Kind, byte[]> models = new ConcurrentHashMap<>();

    private record Kind(
            Settings settings, Scenario scenario, Class<?> channelModel, double maxDopplerHz, AntennaArray array) {}

    byte[] of(Trainer trainer, Settings settings, Probe probe) {
        Kind kind = new Kind(
                settings,
                probe.scenario(),
                probe.model().getClass(),
                probe.frame().maxDopplerHz(),
                probe.frame().array());
        byte[] model = models.get(kind);
        if (model == null) {
            model = train(trainer, probe);
            models.putIfAbsent(kind, model);
        }
        return model;
    }

    static byte[] train(Trainer trainer, Probe probe) {
        EarlyVerdict.require(
                trainer.frames() > 0, "its trainer asks for " + trainer.frames() + " frames; ask for at least 1");
        byte[] model = trainer.train(probe.trainingRequest(trainer.frames(), Thread.currentThread()::isInterrupted));
        EarlyVerdict.require(model != null, "its trainer returned null");
        return model;
    }
}

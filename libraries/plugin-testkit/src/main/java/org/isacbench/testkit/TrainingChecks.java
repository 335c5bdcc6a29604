package org.isacbench.testkit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.isacbench.api.Feature;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.api.Trainer;

/** Checks that a model depends on no more than its trainer says, and that training can be stopped. */
record TrainingChecks(PluginUnderTest subject, Probes probes) {
    /** Returns no checks for an estimator that is not trained. */
    Map<String, Runnable> bodies() {
        Map<String, Runnable> bodies = new LinkedHashMap<>();
        if (isTrained()) {
            bodies.put("same-model", this::sameModel);
            bodies.put("model-ignores", this::modelIgnores);
            bodies.put("training-cancellation", this::cancellation);
        }
        return bodies;
    }

    private boolean isTrained() {
        try {
            return trainer(subject.settings()).isPresent();
        } catch (RuntimeException e) {
            // The other checks meet this too, and report it.
            return false;
        }
    }

    private Optional<Trainer> trainer(Settings settings) {
        return ((JointEstimatorProvider) subject.provider()).trainer(settings);
    }

    private Trainer trainer() {
        return trainer(subject.settings()).orElseThrow();
    }

    private void requireUsual(Trainer trainer, Probe probe, String fault) {
        byte[] usual = subject.models().of(trainer(), subject.settings(), probes.ordinary(0));
        EarlyVerdict.require(Arrays.equals(usual, ProbeModels.train(trainer, probe)), fault);
    }

    private void sameModel() {
        requireUsual(
                trainer(),
                probes.ordinary(0),
                "its model differs between two trainings with one seed; take random numbers from request.random() alone, and store no times");
    }

    /** Tries the SNR, and another value of each flag, choice and number. */
    private void modelIgnores() {
        Trainer trainer = trainer();
        if (trainer.ignoredKeys().contains("snr_db")) {
            double snrDb = probes.ordinary(0).scenario().snrDb();
            requireUsual(
                    trainer,
                    probes.with(Map.of("snr_db", snrDb > 0 ? snrDb - 7 : snrDb + 7)),
                    "its model changes with snr_db; take that out of ignoredKeys()");
        }
        List<Parameter<?>> parameters = subject.provider().parameters();
        for (String name : trainer.ignoredParameters()) {
            Parameter<?> parameter = parameters.stream()
                    .filter(declared -> declared.name().equals(name))
                    .findFirst()
                    .orElseThrow(
                            () -> EarlyVerdict.fault("ignoredParameters() has '" + name + "', which is no parameter"));
            otherValue(parameter)
                    .flatMap(value -> trainerWith(name, value))
                    .ifPresent(other -> requireUsual(
                            other,
                            probes.ordinary(0),
                            "its model changes with " + name + "; take that out of ignoredParameters()"));
        }
    }

    private Optional<Trainer> trainerWith(String name, Object value) {
        Map<String, Object> changed = new HashMap<>(subject.given());
        changed.put(name, value);
        try {
            return trainer(Settings.of(subject.provider().parameters(), changed));
        } catch (InvalidInputException refused) {
            return Optional.empty();
        }
    }

    private Optional<?> otherValue(Parameter<?> parameter) {
        Object value = subject.settings().get(parameter);
        if (value instanceof Boolean flag) {
            return Optional.of(!flag);
        }
        if (value instanceof Number number) {
            return parameter
                    .range()
                    .map(range -> number.doubleValue() < range.high()
                            ? Math.min(range.high(), number.doubleValue() + 1)
                            : Math.max(range.low(), number.doubleValue() - 1));
        }
        return parameter.choices().stream()
                .filter(choice -> !choice.equals(value))
                .findFirst();
    }

    private void cancellation() {
        subject.skipIfUnsupported(Feature.CANCELLATION);
        Trainer trainer = trainer();
        boolean stopped = false;
        try {
            trainer.train(probes.ordinary(0).trainingRequest(trainer.frames(), () -> true));
        } catch (CancellationException expected) {
            stopped = true;
        }
        EarlyVerdict.require(
                stopped, "it trained on after it was cancelled; let the request's CancellationException pass");
    }
}

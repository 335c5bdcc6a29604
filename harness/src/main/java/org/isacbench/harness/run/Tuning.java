package org.isacbench.harness.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.execution.Backend;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.experiment.ExperimentFile;
import org.isacbench.harness.experiment.TrialControls;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.statistics.ReportedMean;
import org.isacbench.harness.statistics.Summary;
import org.isacbench.harness.statistics.Tally;
import org.isacbench.harness.store.Provenance;
import org.isacbench.harness.store.RedoPolicy;
import org.isacbench.harness.store.RunFolder;
import org.isacbench.harness.store.RunManifest;

/**
 * A search with the same budget for each estimator. The candidates are the estimators of an ordinary run, so they get
 * the same frames and the search resumes.
 *
 * @param evaluations the candidates of each estimator
 * @param trials for each candidate and point
 * @param metric of which the best mean over the points wins
 */
public record Tuning(ExperimentFile file, int evaluations, int trials, Metric metric) {
    /**
     * One evaluated setting.
     *
     * @param score NaN if some point lacks the metric
     */
    public record Candidate(Map<String, Object> values, int failed, double score) {}

    /** An estimator's candidates, the defaults first; none if it has nothing to tune. */
    public record Search(String label, Metric metric, List<Candidate> candidates) {
        /** Fewer failures come first, so that failing on hard frames cannot win. A tie goes to the earlier. */
        public Optional<Candidate> best() {
            return candidates.stream()
                    .sorted(Comparator.comparingInt(Candidate::failed)
                            .thenComparingDouble(candidate -> metric.asLoss(candidate.score())))
                    .findFirst();
        }
    }

    /** Evaluates the candidates that a folder lacks, and returns a search for each estimator. */
    public List<Search> perform(Path path, Backend.Factory backends, RedoPolicy redo, Progress progress)
            throws IOException {
        List<EstimatorSetup> estimators = file.experiment().estimators();
        List<List<Map<String, Object>>> candidates = IntStream.range(0, estimators.size())
                .mapToObj(index -> new SearchSpace(file, index).candidates(evaluations))
                .toList();
        Experiment search = search(candidates);
        RunManifest manifest = RunManifest.of(search);
        try (RunFolder folder = RunFolder.open(path, manifest, Provenance.of(search, manifest), redo, progress::say)) {
            new MissingResults(search, Shard.WHOLE, folder.journal()::has).announce(progress);
            // In rounds, so that only one candidate of each estimator is alive at a time.
            for (int round = 0; round < evaluations; round++) {
                int number = round;
                Experiment part = search.restrictedTo(
                        estimators.stream().map(setup -> label(setup, number)).toList());
                MissingResults lacking = new MissingResults(part, Shard.WHOLE, folder.journal()::has);
                Experiment trained = new Training(part, path, progress).complete(lacking::isDue);
                try (Backend backend = backends.open(trained, progress)) {
                    lacking.perform(trials, backend, folder.journal()::append, progress);
                }
            }
            Summary summary = Tabulation.of(folder.stored()).results().summary();
            estimators.forEach(setup -> warnIfNotApplicable(setup, summary, progress));
            return IntStream.range(0, estimators.size())
                    .mapToObj(index -> scored(estimators.get(index), candidates.get(index), summary))
                    .toList();
        }
    }

    private static void warnIfNotApplicable(EstimatorSetup setup, Summary summary, Progress progress) {
        summary.points().stream()
                .flatMap(point -> summary.tally(point, label(setup, 0)).stream())
                .filter(Tally::isExempt)
                .flatMap(tally -> tally.exemptions().keySet().stream())
                .findFirst()
                .ifPresent(reason -> progress.warn(
                        setup.label() + " has no score, since it is not applicable at some point: " + reason));
    }

    private Experiment search(List<List<Map<String, Object>>> candidates) {
        Experiment experiment = file.experiment().withTrials(trials);
        List<EstimatorSetup> variants = new ArrayList<>();
        for (int index = 0; index < candidates.size(); index++) {
            for (int number = 0; number < candidates.get(index).size(); number++) {
                EstimatorSetup variant =
                        file.variant(index, candidates.get(index).get(number));
                variants.add(
                        new EstimatorSetup(label(variant, number), variant.joint(), variant.coarse(), variant.place()));
            }
        }
        if (variants.isEmpty()) {
            throw new InvalidInputException("no estimator has a parameter to tune that the experiment leaves open; "
                    + "'isacbench describe ID' shows the ranges");
        }
        TrialControls controls = experiment.controls();
        // An experiment file cannot have a negative seed, so no evaluation ever draws these frames.
        return new Experiment(
                experiment.name() + "-search",
                -1 - experiment.seed(),
                trials,
                experiment.points(),
                variants,
                List.of(),
                experiment.metrics().stream()
                        .filter(listed -> listed.isBuiltIn() || !metric.isBuiltIn())
                        .toList(),
                false,
                new TrialControls(controls.timeLimitS(), controls.memoryLimitMb(), 0, null),
                experiment.home());
    }

    private static String label(EstimatorSetup setup, int candidate) {
        return setup.label() + " #" + candidate;
    }

    private Search scored(EstimatorSetup setup, List<Map<String, Object>> candidates, Summary summary) {
        List<Candidate> scored = new ArrayList<>();
        for (Map<String, Object> values : candidates) {
            String label = label(setup, scored.size());
            List<Tally> tallies = summary.points().stream()
                    .flatMap(point -> summary.tally(point, label).stream())
                    .toList();
            scored.add(new Candidate(
                    values,
                    tallies.stream().mapToInt(Tally::failed).sum(),
                    tallies.stream()
                            .mapToDouble(tally -> tally.figure(Metric.withId(metric.id(), summary.metrics()))
                                    .map(ReportedMean::value)
                                    .orElse(Double.NaN))
                            .average()
                            .orElseThrow()));
        }
        return new Search(setup.label(), metric, scored);
    }
}

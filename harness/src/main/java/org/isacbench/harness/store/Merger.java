package org.isacbench.harness.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.MetricDefinition;
import org.isacbench.harness.metrics.Metric;

/** Joins shards, or runs with other trials, points or estimators, in one folder. */
public final class Merger {
    private final List<StoredRun> runs;

    private Merger(List<StoredRun> runs) {
        this.runs = runs;
    }

    /**
     * Adds the results of some folders to those of another, and returns that one, still held. Nothing is written
     * unless all agree.
     *
     * @throws InvalidInputException if two folders differ in a setting, a jar or the figures of one trial
     */
    public static RunFolder merge(List<Path> folders, Path out, Consumer<String> warnings) throws IOException {
        List<StoredRun> sources = new ArrayList<>();
        for (Path folder : folders) {
            StoredRun source = StoredRun.read(folder);
            if (!Files.exists(out) || !Files.isSameFile(folder, out)) {
                sources.add(source);
            }
        }
        List<StoredRun> all = new ArrayList<>(sources);
        StoredRun.find(out).ifPresent(all::add);
        Merger merger = new Merger(all.isEmpty() ? List.of(StoredRun.read(out)) : all);
        Provenance provenance = merger.joinedProvenance();
        RunManifest manifest = merger.joinedManifest();
        merger.checkModels();
        merger.checkDuplicates(sources.size(), warnings);
        RunFolder merged = RunFolder.open(out, manifest, provenance, RedoPolicy.NOTHING, warnings);
        try {
            ModelStore models = new ModelStore(out);
            for (StoredRun source : sources) {
                models.adopt(new ModelStore(source.path()), source.manifest());
                forEachPlanned(source, merged.journal()::append);
            }
            return merged;
        } catch (IOException | RuntimeException e) {
            merged.close();
            throw e;
        }
    }

    private Provenance joinedProvenance() {
        Provenance joined = provenance(runs.get(0));
        for (int i = 1; i < runs.size(); i++) {
            StoredRun run = runs.get(i);
            if (new ProvenanceChanges(joined, provenance(run)).any().isPresent()) {
                for (StoredRun earlier : runs.subList(0, i)) {
                    new ProvenanceChanges(provenance(earlier), provenance(run))
                            .any()
                            .ifPresent(change -> {
                                throw mismatch(earlier, run, change);
                            });
                }
            }
            joined = joined.keeping(provenance(run));
        }
        return joined;
    }

    private static Provenance provenance(StoredRun run) {
        return run.description().provenance().restrictedTo(run.manifest());
    }

    private RunManifest joinedManifest() {
        StoredRun first = runs.get(0);
        RunManifest.Plan plan = first.manifest().experiment();
        Map<String, RunManifest.Origin> plugins = new TreeMap<>();
        for (StoredRun run : runs) {
            if (!sweptKeys(run).equals(sweptKeys(first))) {
                throw mismatch(
                        first, run, "the swept keys were " + sweptKeys(first) + " and are now " + sweptKeys(run));
            }
            if (!metricNames(run).equals(metricNames(first))) {
                throw mismatch(
                        first,
                        run,
                        "the further metrics were " + metricNames(first) + " and are now " + metricNames(run));
            }
            run.manifest().plugins().forEach(plugins::putIfAbsent);
        }
        RunManifest.Plan joined = new RunManifest.Plan(
                plan.name(),
                plan.seed(),
                plans().mapToInt(RunManifest.Plan::trials).max().orElseThrow(),
                plans().anyMatch(RunManifest.Plan::convergence),
                union(RunManifest.Plan::points, RunManifest.PlannedPoint::swept),
                union(RunManifest.Plan::estimators, RunManifest.PlannedEstimator::label),
                union(RunManifest.Plan::bounds, RunManifest.Choice::id),
                plan.controls(),
                plan.metrics());
        return new RunManifest(
                RunManifest.versionFor(joined),
                joined,
                plugins,
                first.manifest().harness(),
                joinedMachines());
    }

    private Map<String, String> joinedMachines() {
        Map<String, Set<String>> values = new LinkedHashMap<>();
        runs.forEach(run -> run.manifest()
                .machine()
                .forEach((key, value) -> values.computeIfAbsent(key, unused -> new LinkedHashSet<>())
                        .addAll(List.of(value.split("; ", -1)))));
        Map<String, String> machines = new LinkedHashMap<>();
        values.forEach((key, all) -> machines.put(key, String.join("; ", all)));
        return machines;
    }

    private static List<String> metricNames(StoredRun run) {
        return run.manifest().pluginMetrics().stream()
                .map(MetricDefinition::name)
                .sorted()
                .toList();
    }

    private static List<String> sweptKeys(StoredRun run) {
        return List.copyOf(run.manifest().points().get(0).keySet());
    }

    private Stream<RunManifest.Plan> plans() {
        return runs.stream().map(run -> run.manifest().experiment());
    }

    private <T> List<T> union(Function<RunManifest.Plan, List<T>> part, Function<T, Object> key) {
        Map<Object, T> union = new LinkedHashMap<>();
        plans().flatMap(plan -> part.apply(plan).stream()).forEach(item -> union.putIfAbsent(key.apply(item), item));
        return List.copyOf(union.values());
    }

    private void checkModels() throws IOException {
        List<ModelStore> stores = new ArrayList<>();
        for (StoredRun run : runs) {
            ModelStore store = new ModelStore(run.path());
            for (int i = 0; i < stores.size(); i++) {
                Optional<String> label = stores.get(i).conflict(store, run.manifest());
                if (label.isPresent()) {
                    throw new InvalidInputException(
                            runs.get(i).path() + " and " + run.path() + " have different models of '"
                                    + label.get() + "'; if its training does not repeat exactly, copy one shard's "
                                    + ModelStore.FOLDER
                                    + " folder into a new folder for each other shard, and run those again");
                }
            }
            stores.add(store);
        }
    }

    /** The runs after the sources are the target itself, where an earlier merge has left copies. */
    private void checkDuplicates(int sources, Consumer<String> warnings) throws IOException {
        DuplicateResults duplicates =
                new DuplicateResults(Metric.including(runs.get(0).manifest().pluginMetrics()));
        for (int i = 0; i < runs.size(); i++) {
            StoredRun run = runs.get(i);
            long before = duplicates.count();
            forEachPlanned(run, result -> duplicates.add(result, run.path()));
            if (i < sources && duplicates.count() > before) {
                warnings.accept(run.path() + " duplicates " + (duplicates.count() - before)
                        + " of the results in the folders before it; they agree and count once");
            }
        }
    }

    private static void forEachPlanned(StoredRun run, Journal.Reader reader) throws IOException {
        Set<Map<String, Object>> points = new HashSet<>(run.manifest().points());
        Set<String> labels = new HashSet<>(run.manifest().labels());
        run.forEach(result -> {
            if (points.contains(result.point()) && labels.contains(result.estimator())) {
                reader.accept(result);
            }
        });
    }

    private static InvalidInputException mismatch(StoredRun first, StoredRun second, String change) {
        return new InvalidInputException(first.path() + " and " + second.path() + " do not match (" + change
                + "); leave one out, or run it again as the other was run");
    }
}

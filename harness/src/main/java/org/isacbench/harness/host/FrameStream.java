package org.isacbench.harness.host;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.isacbench.api.TrainingFrame;
import org.isacbench.frames.EstimateFile;
import org.isacbench.frames.FrameFile;
import org.isacbench.harness.execution.TrainingSource;
import org.isacbench.harness.experiment.Experiment;

/** An experiment's training frames, which take its points in turn. Those that are expected next are drawn ahead. */
public final class FrameStream implements AutoCloseable {
    private final Experiment experiment;
    private final Consumer<String> warnings;
    private final ExecutorService drawers;
    private final Map<Thread, TrainingSource> sources = new HashMap<>();
    private final Map<Integer, CompletableFuture<Message>> underWay = new HashMap<>();

    public FrameStream(Experiment experiment, int threads, Consumer<String> warnings) {
        this.experiment = experiment;
        this.warnings = warnings;
        drawers = Executors.newFixedThreadPool(threads);
    }

    /** Returns the first of some frames with its truth, and starts on the others. */
    public Message first(List<Integer> indices) {
        List<Integer> unwanted = new ArrayList<>(underWay.keySet());
        unwanted.removeAll(indices);
        unwanted.forEach(index -> Objects.requireNonNull(underWay.remove(index)).cancel(false));
        for (int index : indices) {
            underWay.computeIfAbsent(index, unused -> CompletableFuture.supplyAsync(() -> draw(index), drawers));
        }
        try {
            return Objects.requireNonNull(underWay.remove(indices.get(0))).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private Message draw(int index) {
        TrainingFrame drawn = source().draw(index);
        return Message.of("done")
                .with("frame", FrameFile.arrays(drawn.frame()))
                .with("truth", EstimateFile.arrays(drawn.truth(), drawn.frame()));
    }

    private synchronized TrainingSource source() {
        return sources.computeIfAbsent(
                Thread.currentThread(), thread -> new TrainingSource(experiment, experiment.points(), warnings));
    }

    @Override
    public void close() {
        drawers.shutdownNow();
    }
}

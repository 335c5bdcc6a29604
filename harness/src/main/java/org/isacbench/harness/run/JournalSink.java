package org.isacbench.harness.run;

import java.io.IOException;
import java.util.List;
import java.util.stream.LongStream;
import org.isacbench.harness.execution.ResultSink;
import org.isacbench.harness.execution.Trial;
import org.isacbench.harness.experiment.Experiment;
import org.isacbench.harness.metrics.TrialResult;
import org.isacbench.harness.store.Journal;

/** Asks for the results that a journal lacks, and shows progress as they arrive. */
record JournalSink(Journal journal, Progress progress) implements ResultSink {
    void startProgress(Experiment experiment, List<String> labels) {
        long all = Trial.count(experiment) * labels.size();
        long due = LongStream.range(0, Trial.count(experiment))
                .mapToObj(number -> Trial.numbered(experiment, number))
                .mapToLong(trial ->
                        labels.stream().filter(label -> wants(trial, label)).count())
                .sum();
        if (due < all) {
            progress.say("Resuming: " + (all - due) + " of " + all + " results are already there.");
        }
        progress.startProgress(due);
    }

    @Override
    public boolean wants(Trial trial, String label) {
        return !journal.has(trial.point().swept(), trial.index(), label);
    }

    @Override
    public void accept(TrialResult result) throws IOException {
        journal.append(result);
        progress.advance();
    }
}

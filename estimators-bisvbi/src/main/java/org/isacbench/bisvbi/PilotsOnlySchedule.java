package org.isacbench.bisvbi;

import org.isacbench.api.Settings;
import org.isacbench.receivers.detection.Detector;

/** The first stage of two-stage: the data never join. */
final class PilotsOnlySchedule implements Schedule {
    private final Convergence convergence;
    private boolean settled;

    PilotsOnlySchedule(Settings settings) {
        convergence = new Convergence(settings);
    }

    @Override
    public boolean isFinished() {
        return settled || convergence.isOutOfIterations();
    }

    @Override
    public void beginIteration(GridState state) {
        convergence.begin(state);
    }

    @Override
    public Detector detector() {
        return (block, matched, noisePrecision, previous) -> previous;
    }

    @Override
    public boolean takesDataAsGaussian() {
        return false;
    }

    @Override
    public void endIteration(GridState state) {
        convergence.end();
        settled = convergence.hasSettled(state);
    }

    @Override
    public int iterations() {
        return convergence.iterations();
    }
}

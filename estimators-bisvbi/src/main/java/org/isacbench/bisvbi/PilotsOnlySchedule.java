package org.isacbench.bisvbi;

import org.isacbench.api.Settings;
import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.paths.Observation;

/** The first stage of two-stage: the data never join. */
final class PilotsOnlySchedule implements Schedule {
    private final Observation pilots;
    private final Convergence convergence;
    private boolean settled;

    PilotsOnlySchedule(Settings settings, Observation whole) {
        pilots = whole.pilotsOnly();
        convergence = new Convergence(settings);
    }

    @Override
    public boolean isFinished() {
        return settled || convergence.isOutOfIterations();
    }

    @Override
    public Observation signal() {
        return pilots;
    }

    @Override
    public boolean hasAllItsSignal() {
        return true;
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

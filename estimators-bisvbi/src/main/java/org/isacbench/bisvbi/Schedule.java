package org.isacbench.bisvbi;

import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.paths.Observation;

/** What surrounds the iterations of one run: which signal each sees, how it treats the data, and when they end. */
interface Schedule {
    boolean isFinished();

    /** Returns all the signal that the run will use. */
    Observation signal();

    /** Tells whether the iteration that has begun sees all of {@link #signal}. */
    boolean hasAllItsSignal();

    void beginIteration(GridState state);

    /** Returns the update of q(x) for this iteration. */
    Detector detector();

    boolean takesDataAsGaussian();

    void endIteration(GridState state);

    /** Returns how many iterations have ended. */
    int iterations();
}

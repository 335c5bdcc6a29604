package org.isacbench.harness.execution;

import java.util.List;
import org.isacbench.harness.experiment.Experiment;

/**
 * Asks for some results of one trial. With a {@link RemoteSetup} it is all that another JVM needs to compute them.
 *
 * @param point an index into the experiment's points
 * @param labels the estimators and bounds whose results are wanted
 */
public record TrialOrder(int point, int trial, List<String> labels) {
    public Trial in(Experiment experiment) {
        return new Trial(experiment.points().get(point), trial);
    }
}

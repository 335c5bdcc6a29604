package org.isacbench.bisvbi;

import org.isacbench.api.Settings;
import org.isacbench.receivers.paths.Observation;

/** The paper's method and the four that differ from it in one respect. */
enum Scheme {
    PROPOSED,
    INDEPENDENT_PRIOR,
    EXACT_INVERSE,
    GENIE_AIDED,
    TWO_STAGE;

    ModuleB.Sharing sharing() {
        return this == INDEPENDENT_PRIOR ? ModuleB.Sharing.INDEPENDENT : ModuleB.Sharing.JOINT;
    }

    GainSolver gainSolver(Settings settings) {
        return this == EXACT_INVERSE ? new ExactInverse() : BisvbiParameters.subspaceInverse(settings);
    }

    Schedule schedule(Settings settings, Observation whole) {
        return this == TWO_STAGE ? new PilotsOnlySchedule(settings, whole) : new JointSchedule(settings, whole);
    }
}

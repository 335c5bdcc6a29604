package org.isacbench.bisvbi;

import org.isacbench.api.Settings;

/** The paper's Turbo-BiSVBI-E step: the posteriors for fixed parameters ξ, by one turn of Module A and Module B. */
final class EStep {
    private final GammaRates rates;
    private final Pursuit pursuit;
    private final boolean keepPursuing;
    private final ModuleA moduleA;
    private final ModuleB moduleB;

    EStep(Settings settings, Scheme scheme) {
        rates = BisvbiParameters.rates(settings);
        pursuit = new Pursuit(scheme.sharing());
        keepPursuing = settings.get(BisvbiParameters.KEEP_PURSUING);
        moduleA = new ModuleA(settings, scheme.gainSolver(settings));
        moduleB = ModuleB.of(settings, scheme.sharing());
    }

    void run(GridState state, Schedule schedule, GridGrowth growth) {
        rates.rescale(state);
        if (keepPursuing) {
            pursuit.addSignificantPoint(state);
        }
        if (growth.isNeeded(state, schedule)) {
            growth.addVirtualScatterers(state);
            rates.rescale(state);
        }
        moduleA.run(state, schedule.detector());
        moduleB.run(state);
    }
}

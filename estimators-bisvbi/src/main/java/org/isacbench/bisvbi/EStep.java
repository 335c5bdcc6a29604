package org.isacbench.bisvbi;

import org.isacbench.api.Settings;
import org.isacbench.receivers.detection.Detector;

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

    void run(GridState state, Detector detector) {
        rates.rescale(state);
        if (keepPursuing) {
            pursuit.addSignificantPoint(state);
        }
        moduleA.run(state, detector);
        moduleB.run(state);
    }
}

package org.isacbench.bisvbi;

import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.Settings;
import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.detection.EstimateAssembly;
import org.isacbench.receivers.paths.Observation;

/** Algorithm 1 of Liu, Xu, Xu and Caire, arXiv 2502.00811. */
final class EmTurboBisvbi implements JointEstimator {
    private final Settings settings;
    private final Scheme scheme;
    private final Initialisation initialisation;
    private final EStep eStep;
    private final MStep mStep;
    private final Readout readout;
    private final Detector detector;

    EmTurboBisvbi(Settings settings, Scheme scheme) {
        this.settings = settings;
        this.scheme = scheme;
        initialisation = new Initialisation(settings, scheme);
        eStep = new EStep(settings, scheme);
        mStep = new MStep(settings);
        readout = BisvbiParameters.readout(settings);
        detector = BisvbiParameters.detector(settings);
    }

    @Override
    public Estimate estimate(EstimationRequest request) {
        Observation whole = Observation.of(request.frame());
        if (whole.scale() == 0) {
            return EstimateAssembly.silence(request.frame());
        }
        whole.requirePilots();

        GridState state = initialisation.run(request, whole);
        Schedule schedule = scheme.schedule(settings, whole);
        while (!schedule.isFinished()) {
            request.checkCancelled();
            schedule.beginIteration(state);
            eStep.run(state, schedule.detector()); // Module A, then Module B
            mStep.run(state, schedule); // Eq. (40) and Eq. (41)
            request.reportIteration(
                    () -> readout.estimate(state, whole, detector).build());
            schedule.endIteration(state);
        }
        return readout.estimate(state, whole, detector)
                .iterations(schedule.iterations())
                .build();
    }
}

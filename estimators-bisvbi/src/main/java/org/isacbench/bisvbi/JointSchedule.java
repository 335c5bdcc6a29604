package org.isacbench.bisvbi;

import java.util.Optional;
import org.isacbench.api.Settings;
import org.isacbench.receivers.detection.DataPrior;
import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.paths.Observation;

/**
 * The pilots alone at first, then with Gaussian data, then with the constellation if there is one to use. The
 * constellation comes last because decisions on a channel that has not settled would lock its errors in.
 */
final class JointSchedule implements Schedule {
    private final Observation whole;
    private final Convergence convergence;
    private final int pilotRounds;
    private final int latestSwitch;
    private final boolean resolveAliases;
    private final Optional<Detector> constellation;
    private Detector detector;
    private boolean gaussian = true;
    private boolean settled;

    JointSchedule(Settings settings, Observation whole) {
        this.whole = whole;
        convergence = new Convergence(settings);
        int most = settings.get(BisvbiParameters.ITERATIONS);
        pilotRounds = Math.min(settings.get(BisvbiParameters.PILOT_ROUNDS), most - 1);
        latestSwitch = Math.max(pilotRounds + 1, most / 2);
        resolveAliases = settings.get(BisvbiParameters.RESOLVE_ALIASES);
        constellation = DataPrior.constellation(whole, settings);
        detector = BisvbiParameters.detector(settings);
    }

    @Override
    public boolean isFinished() {
        return settled || convergence.isOutOfIterations();
    }

    @Override
    public Observation signal() {
        return whole;
    }

    @Override
    public boolean hasAllItsSignal() {
        return iterations() >= pilotRounds;
    }

    @Override
    public void beginIteration(GridState state) {
        if (iterations() == pilotRounds) {
            if (resolveAliases && whole.hasData()) {
                DelayAliases.resolve(state, whole);
            }
            state.observe(whole, detector);
        }
        convergence.begin(state);
    }

    @Override
    public Detector detector() {
        return detector;
    }

    @Override
    public boolean takesDataAsGaussian() {
        return gaussian;
    }

    @Override
    public void endIteration(GridState state) {
        convergence.end();
        // The iteration in which the data join is never the last.
        settled = iterations() > pilotRounds + 1 && convergence.hasSettled(state);
        if (gaussian && constellation.isPresent() && (settled || iterations() >= latestSwitch)) {
            detector = constellation.get();
            gaussian = false;
            settled = false;
            state.vbi().updateData(detector);
        }
    }

    @Override
    public int iterations() {
        return convergence.iterations();
    }
}

package org.isacbench.marginal;

import java.util.Optional;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.Settings;
import org.isacbench.marginal.answer.ConstellationFit;
import org.isacbench.marginal.answer.DiffuseRemainder;
import org.isacbench.marginal.answer.EstimateAssembler;
import org.isacbench.marginal.answer.RoundReporter;
import org.isacbench.marginal.answer.Scatterers;
import org.isacbench.marginal.likelihood.FisherScoring;
import org.isacbench.marginal.search.ModelSearch;
import org.isacbench.receivers.detection.DataPrior;
import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.detection.EstimateAssembly;
import org.isacbench.receivers.geometry.Echo;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.geometry.Pruning;
import org.isacbench.receivers.paths.Observation;

/**
 * Maximum a posteriori estimation of all paths at once, with the data integrated out. The method is our own; its model of
 * shared scatterers is that of Liu, Xu, Xu and Caire (arXiv 2502.00811).
 *
 * <p>On M antennas, user k's channel on subcarrier n at time t is a sum over its paths p:
 *
 * <pre>h_k[n, t] = Σ g_p · a(u_p, v_p) · exp(-j2π·f_n·τ_p) · exp(j2π·ν_p·t)</pre>
 *
 * A path is direct, or comes by a point that the users share and whose position gives its direction and delay, or is an
 * echo, whose direction and delay are free. Every delay τ includes its user's clock offset. With H the M × K matrix of
 * these channels, s the pilots and P the diagonal matrix of the data's powers, the estimate minimises
 *
 * <pre>Σ [(y - H·s)ᴴ·C⁻¹·(y - H·s) + ln det C] - ln prior + penalties,   C = H·P·Hᴴ + σ²I</pre>
 *
 * with the sum over the resource elements. {@link ModelSearch} chooses the paths, and {@link FisherScoring} fits them.
 * The answer has a channel of K × N × M, for each symbol if it varies, data of T × N × K, the paths, and the
 * {@link Scatterers} with their covariances.
 */
final class MarginalMl implements JointEstimator {
    /** The search leaves a model near its optimum, where steps converge fast. */
    private static final int FINAL_STEPS = 6;
    /** A step that gains this little has moved by a third of a standard deviation. */
    private static final double FINAL_TOLERANCE = 0.05;

    /** A user's path by a point must add this log-likelihood: Akaike's criterion for a complex gain. */
    private static final double PATH_THRESHOLD = 2;

    private final Settings settings;

    MarginalMl(Settings settings) {
        this.settings = settings;
    }

    @Override
    public Estimate estimate(EstimationRequest request) {
        request.checkCancelled();
        Observation whole = Observation.overTime(request.frame());
        if (whole.scale() == 0) {
            return EstimateAssembly.silence(request.frame());
        }
        whole.requirePilots();
        RoundReporter rounds = new RoundReporter(request, whole);
        FisherScoring scoring = new FisherScoring(whole, request::checkCancelled);
        ModelSearch search = new ModelSearch(scoring, settings, rounds);
        FisherScoring.Fit found = search.run();
        Optional<Detector> constellation = DataPrior.constellation(whole, settings);
        if (constellation.isPresent()) {
            return rounds.finish(new ConstellationFit(scoring, found.likelihood(), constellation.get())
                    .run(search.penalties(), search.scatterers()));
        }
        FisherScoring.Fit fit = polish(scoring, found);
        return rounds.finish(search.scatterers()
                .addTo(
                        DiffuseRemainder.of(scoring, fit.likelihood())
                                .map(EstimateAssembler::averaged)
                                .orElseGet(() -> EstimateAssembler.averaged(fit.likelihood())),
                        fit.likelihood(),
                        at -> at.equals(fit.likelihood()) ? fit.curvature() : scoring.curvature(at)));
    }

    /** Drops the users' paths by points that they do not see, and converges. */
    private static FisherScoring.Fit polish(FisherScoring scoring, FisherScoring.Fit fit) {
        PathModel model = fit.model();
        if (model.geometry().sources().stream().allMatch(Echo.class::isInstance)) {
            return scoring.fit(model, fit.noiseVariance(), 2, FINAL_TOLERANCE);
        }
        Pruning pruning = new Pruning(model, fit.curvature()).removePaths(PATH_THRESHOLD);
        return scoring.fit(
                pruning.adjusted().select(pruning.kept()), fit.noiseVariance(), FINAL_STEPS, FINAL_TOLERANCE);
    }
}

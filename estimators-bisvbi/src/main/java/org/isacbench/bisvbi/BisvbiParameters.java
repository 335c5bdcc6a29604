package org.isacbench.bisvbi;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.isacbench.api.CoarseChoice;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.receivers.detection.DataPrior;
import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.detection.GaussianDetector;

/** The settings of all the variants. Each departure from the printed algorithm goes back with {@code variant: as-printed}. */
final class BisvbiParameters {
    static final String FROM_COARSE = "coarse";

    private static final String AS_PRINTED = "as-printed";
    private static final String PUBLISHED = "published";

    static final Parameter<String> VARIANT = Parameter.choice(
            "variant",
            List.of("default", AS_PRINTED, PUBLISHED),
            "as-printed takes the paper's steps, and our best choices where it is silent; published takes the plainest there");
    static final Parameter<Integer> ITERATIONS =
            Parameter.integer("iterations", 25, 1, 10_000, "Most EM iterations, the paper's T");
    static final Parameter<Integer> INNER_ITERATIONS = Parameter.integer(
                    "inner_iterations", 2, 1, 1000, "Rounds of Module A in each iteration, the paper's I")
            .tunedOver(1, 5)
            .defaultWhen(VARIANT, PUBLISHED, 3)
            .defaultWhen(VARIANT, AS_PRINTED, 3);
    static final Parameter<Integer> GRADIENT_STEPS = Parameter.integer(
                    "gradient_steps", 1, 1, 1000, "Gradient steps after the subspace inverse, the paper's B")
            .defaultWhen(VARIANT, PUBLISHED, 3)
            .defaultWhen(VARIANT, AS_PRINTED, 3);
    static final Parameter<Double> TOLERANCE = Parameter.real(
                    "tolerance",
                    0.3,
                    0,
                    1e6,
                    "Stop once an iteration changes the channel by less than this, in noise standard deviations squared; 0 never stops")
            .defaultWhen(VARIANT, PUBLISHED, 0.0)
            .defaultWhen(VARIANT, AS_PRINTED, 0.0);
    static final Parameter<Integer> MOST_PATHS =
            GridParameters.MOST_PATHS.defaultWhen(VARIANT, PUBLISHED, 100).defaultWhen(VARIANT, AS_PRINTED, 100);
    static final Parameter<Boolean> OFFSET_SEARCH = Parameter.flag(
                    "offset_search", true, "Start the clock offsets from a search over their window, not from 0")
            .defaultWhen(VARIANT, PUBLISHED, false);
    static final Parameter<String> START = Parameter.choice(
                    "start",
                    List.of("pursuit", FROM_COARSE),
                    "The first support: the points that matching pursuit finds significant, or a point in every coarse direction too")
            .defaultWhen(VARIANT, AS_PRINTED, FROM_COARSE);
    static final Parameter<Integer> PILOT_ROUNDS = Parameter.integer(
                    "pilot_rounds",
                    1,
                    0,
                    1000,
                    "Iterations on the pilots alone before the data join; above 0, the start also refines each point that it picks")
            .defaultWhen(VARIANT, PUBLISHED, 0)
            .defaultWhen(VARIANT, AS_PRINTED, 0);
    static final Parameter<Boolean> KEEP_PURSUING =
            departure("keep_pursuing", "Take a matching pursuit step in every iteration, not only at the start");
    static final Parameter<Boolean> FULL_DATA_COVARIANCE =
            departure("full_data_covariance", "Keep the correlations between users' symbols in q(x)");
    static final Parameter<Integer> INVERSE_FREE_DATA_STEPS = Parameter.integer(
            "inverse_free_data_steps",
            0,
            0,
            1000,
            "Above 0, update the data by this many gradient steps and no inverse, for many streams; q(x) is then diagonal");
    static final Parameter<Boolean> BLOCK_UPDATE =
            departure("block_update", "Update each precision and its support bit together");
    static final Parameter<Boolean> SCALED_PRIOR =
            departure("scaled_prior", "Fit the Gamma rates to the signal and the noise, not 1 and 1e-5");
    static final Parameter<String> M_STEP = Parameter.choice(
                    "m_step",
                    List.of("gauss-newton", "scaled", "gradient"),
                    "The M-step's direction: by the whole curvature, by its diagonal, or the plain gradient")
            .defaultWhen(VARIANT, PUBLISHED, "gradient")
            .defaultWhen(VARIANT, AS_PRINTED, "scaled");
    static final Parameter<Boolean> SCALED_GAIN_STEPS = Parameter.flag(
                    "scaled_gain_steps", true, "Divide the gains' gradient by each one's curvature")
            .defaultWhen(M_STEP, "gradient", false)
            .defaultWhen(VARIANT, AS_PRINTED, false);
    static final Parameter<Boolean> INNER_SUPPORT_UPDATE = Parameter.flag(
                    "inner_support_update",
                    true,
                    "Update the support in every round of Module A, not only after the last")
            .defaultWhen(VARIANT, AS_PRINTED, false);
    static final Parameter<Boolean> CUT_TO_SUPPORT = Parameter.flag(
                    "cut_to_support", true, "Leave the gains outside the support out of the estimated channel")
            .defaultWhen(VARIANT, AS_PRINTED, false);
    static final Parameter<Integer> M_STEPS = Parameter.integer("m_steps", 1, 0, 1000, "Steps in each M-step");
    static final Parameter<Boolean> M_STEP_VARIANCE =
            departure("m_step_variance", "Keep the data's posterior variance in the M-step");
    static final Parameter<Boolean> PRUNE =
            departure("prune", "Merge or turn off grid points that the fit can do without");
    static final Parameter<Double> POINT_PENALTY = GridParameters.pointPenalty(8);
    static final Parameter<Boolean> REALIGN =
            departure("realign", "Re-fit each user's common gain, phase and delay in every iteration");

    static final Parameter<Boolean> GROW_GRID =
            departure("grow_grid", "Add virtual scatterers where the coarse grid leaves signal unexplained");
    static final Parameter<Boolean> RESOLVE_ALIASES =
            departure("resolve_aliases", "When the data join, let them choose among the pilots' delay aliases");
    static final Parameter<Boolean> KEEP_BEST =
            departure("keep_best", "Stop a run whose likelihood falls, and return its best iteration");

    static final List<Parameter<?>> ALL = List.of(
            VARIANT,
            ITERATIONS,
            INNER_ITERATIONS,
            GRADIENT_STEPS,
            TOLERANCE,
            GridParameters.SUPPORT_THRESHOLD,
            MOST_PATHS,
            GridParameters.POINT_PROBABILITY,
            GridParameters.VISIBILITY,
            GridParameters.DIRECT_PROBABILITY,
            OFFSET_SEARCH,
            START,
            PILOT_ROUNDS,
            KEEP_PURSUING,
            DataPrior.PARAMETER
                    .defaultWhen(VARIANT, PUBLISHED, "gaussian")
                    .defaultWhen(VARIANT, AS_PRINTED, "gaussian"),
            FULL_DATA_COVARIANCE,
            INVERSE_FREE_DATA_STEPS,
            BLOCK_UPDATE,
            SCALED_PRIOR,
            M_STEP,
            SCALED_GAIN_STEPS,
            INNER_SUPPORT_UPDATE,
            CUT_TO_SUPPORT,
            M_STEPS,
            M_STEP_VARIANCE,
            PRUNE,
            POINT_PENALTY,
            REALIGN,
            GROW_GRID,
            RESOLVE_ALIASES,
            KEEP_BEST);

    private BisvbiParameters() {}

    private static Parameter<Boolean> departure(String name, String help) {
        return Parameter.flag(name, true, help)
                .defaultWhen(VARIANT, PUBLISHED, false)
                .defaultWhen(VARIANT, AS_PRINTED, false);
    }

    static Detector detector(Settings settings) {
        int steps = settings.get(INVERSE_FREE_DATA_STEPS);
        return steps > 0 ? new InverseFreeDetector(steps) : new GaussianDetector(settings.get(FULL_DATA_COVARIANCE));
    }

    static CoarseChoice coarse(Settings settings) {
        return new CoarseChoice("smusic-scvbi", Map.of("variant", settings.get(VARIANT)));
    }

    static SubspaceInverse subspaceInverse(Settings settings) {
        return new SubspaceInverse(
                settings.get(GRADIENT_STEPS),
                settings.get(SCALED_GAIN_STEPS) ? SubspaceInverse.Gradient.SCALED : SubspaceInverse.Gradient.PLAIN);
    }

    static SupportPosterior.Update supportUpdate(Settings settings) {
        return settings.get(BLOCK_UPDATE) ? SupportPosterior.Update.TOGETHER : SupportPosterior.Update.IN_TURN;
    }

    static GammaRates rates(Settings settings) {
        return settings.get(SCALED_PRIOR) ? GammaRates.SCALED : GammaRates.PRINTED;
    }

    static EmSurrogate.Rule mStepRule(Settings settings) {
        return EmSurrogate.Rule.valueOf(
                settings.get(M_STEP).toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    static Readout readout(Settings settings) {
        return settings.get(CUT_TO_SUPPORT) ? Readout.SUPPORT : Readout.WHOLE_GRID;
    }
}

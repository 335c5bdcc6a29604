package org.isacbench.bisvbi;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.isacbench.api.CoarseChoice;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.numerics.sparse.GainSolver;
import org.isacbench.numerics.sparse.GridInference;
import org.isacbench.numerics.sparse.MStep;
import org.isacbench.numerics.sparse.SharedSupport;

/** The settings of all the variants. Each departure from the printed algorithm goes back with {@code variant: published}. */
final class BisvbiParameters {
    private static final String PUBLISHED = "published";

    static final Parameter<String> VARIANT = Parameter.choice(
            "variant", List.of("default", PUBLISHED), "published makes every default follow the paper's text");
    static final Parameter<Integer> ITERATIONS =
            Parameter.integer("iterations", 25, 1, 10_000, "Most EM iterations, the paper's T");
    static final Parameter<Integer> INNER_ITERATIONS = Parameter.integer(
                    "inner_iterations", 2, 1, 1000, "Rounds of Module A in each iteration, the paper's I")
            .tunedOver(1, 5)
            .defaultWhen(VARIANT, PUBLISHED, 3);
    static final Parameter<Integer> GRADIENT_STEPS = Parameter.integer(
                    "gradient_steps", 1, 1, 1000, "Gradient steps after the subspace inverse, the paper's B")
            .defaultWhen(VARIANT, PUBLISHED, 3);
    static final Parameter<Double> TOLERANCE = Parameter.real(
                    "tolerance",
                    0.3,
                    0,
                    1e6,
                    "Stop once an iteration changes the channel by less than this, in noise standard deviations squared; 0 never stops")
            .defaultWhen(VARIANT, PUBLISHED, 0.0);
    static final Parameter<Double> SUPPORT_THRESHOLD = Parameter.real(
                    "support_threshold",
                    2.5,
                    0.1,
                    100,
                    "Energy at which a gain joins the support, relative to its noise")
            .tunedOver(1, 6);
    static final Parameter<Integer> MOST_PATHS = Parameter.integer(
                    "most_paths",
                    32,
                    1,
                    10_000,
                    "Largest support for each user; time grows with its cube on dense channels")
            .defaultWhen(VARIANT, PUBLISHED, 100);
    static final Parameter<Double> POINT_PROBABILITY = Parameter.real(
                    "point_probability", 0.07, 1e-6, 0.99, "Prior probability that a grid point holds a scatterer")
            .tunedOver(0.005, 0.3);
    static final Parameter<Double> VISIBILITY = Parameter.real(
                    "visibility", 0.7, 0.01, 0.99, "Prior probability that a user sees a scatterer")
            .tunedOver(0.3, 0.95);
    static final Parameter<Double> DIRECT_PROBABILITY = Parameter.real(
            "direct_probability", 0.99, 0.01, 0.999_999, "Prior probability that a user has a direct path");
    static final Parameter<Boolean> OFFSET_SEARCH =
            departure("offset_search", "Start the clock offsets from a search over their window, not from 0");
    static final Parameter<Integer> PILOT_ROUNDS = Parameter.integer(
                    "pilot_rounds",
                    1,
                    0,
                    1000,
                    "Iterations on the pilots alone before the data join; above 0, the start also refines each point that it picks")
            .defaultWhen(VARIANT, PUBLISHED, 0);
    static final Parameter<Boolean> KEEP_PURSUING =
            departure("keep_pursuing", "Take a matching pursuit step in every iteration, not only at the start");
    static final Parameter<Boolean> FULL_DATA_COVARIANCE =
            departure("full_data_covariance", "Keep the correlations between users' symbols in q(x)");
    static final Parameter<Boolean> BLOCK_UPDATE =
            departure("block_update", "Update each precision and its support bit together");
    static final Parameter<Boolean> SCALED_PRIOR =
            departure("scaled_prior", "Fit the Gamma rates to the signal and the noise, not 1 and 1e-5");
    static final Parameter<String> M_STEP = Parameter.choice(
                    "m_step",
                    List.of("gauss-newton", "scaled", "gradient"),
                    "The M-step's direction: by the whole curvature, by its diagonal, or the plain gradient")
            .defaultWhen(VARIANT, PUBLISHED, "gradient");
    static final Parameter<Integer> M_STEPS = Parameter.integer("m_steps", 1, 0, 1000, "Steps in each M-step");
    static final Parameter<Boolean> M_STEP_VARIANCE =
            departure("m_step_variance", "Keep the data's posterior variance in the M-step");
    static final Parameter<Boolean> PRUNE =
            departure("prune", "Merge or turn off grid points that the fit can do without");
    static final Parameter<Double> POINT_PENALTY = Parameter.real(
                    "point_penalty", 8, 0, 1000, "Log-likelihood that a point must add to survive pruning")
            .tunedOver(2, 20);
    static final Parameter<Boolean> REALIGN =
            departure("realign", "Re-fit each user's common gain, phase and delay in every iteration");

    static final List<Parameter<?>> ALL = List.of(
            VARIANT,
            ITERATIONS,
            INNER_ITERATIONS,
            GRADIENT_STEPS,
            TOLERANCE,
            SUPPORT_THRESHOLD,
            MOST_PATHS,
            POINT_PROBABILITY,
            VISIBILITY,
            DIRECT_PROBABILITY,
            OFFSET_SEARCH,
            PILOT_ROUNDS,
            KEEP_PURSUING,
            FULL_DATA_COVARIANCE,
            BLOCK_UPDATE,
            SCALED_PRIOR,
            M_STEP,
            M_STEPS,
            M_STEP_VARIANCE,
            PRUNE,
            POINT_PENALTY,
            REALIGN);

    private BisvbiParameters() {}

    private static Parameter<Boolean> departure(String name, String help) {
        return Parameter.flag(name, true, help).defaultWhen(VARIANT, PUBLISHED, false);
    }

    static CoarseChoice coarse(Settings settings) {
        return new CoarseChoice("smusic-scvbi", Map.of("variant", settings.get(VARIANT)));
    }

    static GridInference.Options inference(Settings settings, boolean exactInverse) {
        MStep.Rule rule =
                MStep.Rule.valueOf(settings.get(M_STEP).toUpperCase(Locale.ROOT).replace('-', '_'));
        return new GridInference.Options(
                new GainSolver(exactInverse, settings.get(GRADIENT_STEPS), rule != MStep.Rule.GRADIENT),
                new SharedSupport(
                        settings.get(POINT_PROBABILITY), settings.get(VISIBILITY), settings.get(DIRECT_PROBABILITY)),
                settings.get(BLOCK_UPDATE),
                settings.get(SCALED_PRIOR),
                settings.get(SUPPORT_THRESHOLD),
                settings.get(MOST_PATHS),
                rule,
                settings.get(M_STEP_VARIANCE),
                settings.get(POINT_PENALTY));
    }
}

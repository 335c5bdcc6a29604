package org.isacbench.coarse;

import java.util.List;
import org.isacbench.api.Parameter;

/** The settings that several coarse estimators share. */
final class CoarseParameters {
    static final String AS_PRINTED = "as-printed";
    static final String PUBLISHED = "published";

    static final Parameter<String> VARIANT = Parameter.choice(
            "variant",
            List.of("default", AS_PRINTED, PUBLISHED),
            "as-printed takes the paper's steps, and our best choices where it is silent; published takes the plainest there");
    static final Parameter<Integer> RANGES_WITHOUT_VARIANT = Parameter.integer(
            "ranges",
            0,
            0,
            1000,
            "Evenly spaced ranges along each direction; 0 spaces them by path length, as finely as the bandwidth resolves");
    static final Parameter<Integer> RANGES =
            RANGES_WITHOUT_VARIANT.defaultWhen(VARIANT, PUBLISHED, 10).defaultWhen(VARIANT, AS_PRINTED, 10);
    static final Parameter<Integer> OVERSAMPLING = Parameter.integer(
            "oversampling", 4, 1, 16, "Cells of the angle grid for each antenna along an axis, the paper's N_o");
    static final Parameter<Boolean> DEFLATION = Parameter.flag(
                    "deflation", true, "Re-fit the MUSIC peaks, and search for what they miss with them projected out")
            .defaultWhen(VARIANT, PUBLISHED, false)
            .defaultWhen(VARIANT, AS_PRINTED, false);
    static final Parameter<Boolean> SHARED_COVARIANCE = Parameter.flag(
                    "shared_covariance",
                    true,
                    "Use one covariance for all users who share data subcarriers, not one each")
            .defaultWhen(VARIANT, PUBLISHED, false)
            .defaultWhen(VARIANT, AS_PRINTED, false);
    static final Parameter<Double> SIGNIFICANCE = Parameter.real(
                    "significance",
                    3.5,
                    0,
                    100,
                    "Standard deviations above the noise at which deflation accepts a direction")
            .tunedOver(2, 6);
    static final Parameter<Integer> MOST_DIRECTIONS = Parameter.integer(
            "most_directions", 20, 1, 1000, "Most directions that deflation keeps for a group of users");
    static final Parameter<Boolean> ALLOW_FOR_OVERLAP = Parameter.flag(
                    "allow_for_overlap",
                    true,
                    "Do not count it against a direction that a neighbouring one explains its signal")
            .defaultWhen(VARIANT, PUBLISHED, false)
            .defaultWhen(VARIANT, AS_PRINTED, false);
    static final Parameter<Double> KEEP_PROBABILITY = Parameter.real(
                    "keep_probability",
                    1e-4,
                    0,
                    1,
                    "Posterior probability on its own pilots at which a user keeps a direction")
            .defaultWhen(VARIANT, PUBLISHED, 0.5);

    private CoarseParameters() {}
}

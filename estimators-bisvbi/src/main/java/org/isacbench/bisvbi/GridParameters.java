package org.isacbench.bisvbi;

import org.isacbench.api.Parameter;

/** The settings of the grid that every scheme offers, two-stage included. */
final class GridParameters {
    static final Parameter<Double> SUPPORT_THRESHOLD = Parameter.real(
                    "support_threshold",
                    2.5,
                    0.1,
                    100,
                    "Energy at which a gain joins the support, relative to its noise")
            .tunedOver(1, 6);
    static final Parameter<Integer> MOST_PATHS = Parameter.integer(
            "most_paths", 64, 1, 10_000, "Largest support for each user; time grows with its cube on dense channels");
    static final Parameter<Double> POINT_PROBABILITY = Parameter.real(
                    "point_probability", 0.07, 1e-6, 0.99, "Prior probability that a grid point holds a scatterer")
            .tunedOver(0.005, 0.3);
    static final Parameter<Double> VISIBILITY = Parameter.real(
                    "visibility", 0.7, 0.01, 0.99, "Prior probability that a user sees a scatterer")
            .tunedOver(0.3, 0.95);
    static final Parameter<Double> DIRECT_PROBABILITY = Parameter.real(
            "direct_probability", 0.99, 0.01, 0.999_999, "Prior probability that a user has a direct path");

    private GridParameters() {}

    static Parameter<Double> pointPenalty(double defaultValue) {
        return Parameter.real(
                        "point_penalty",
                        defaultValue,
                        0,
                        1000,
                        "Log-likelihood that a point must add to survive pruning")
                .tunedOver(1, 20);
    }
}

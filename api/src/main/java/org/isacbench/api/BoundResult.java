package org.isacbench.api;

import java.util.List;
import java.util.Map;

/** What a {@link Bound} says about one trial. */
public sealed interface BoundResult {
    /**
     * The least mean squared errors.
     *
     * @param channelNmse as a ratio, not in decibels
     * @param scattererErrorsM2 in square metres, one for each true scatterer
     */
    record Value(double channelNmse, List<Double> scattererErrorsM2) implements BoundResult {
        public Value {
            scattererErrorsM2 = List.copyOf(scattererErrorsM2);
        }
    }

    /**
     * A bound on each of some metrics, by the metric's name, such as {@code range_rmse_m}. Each is what an estimator
     * that meets the bound would score in this trial, in the metric's own unit.
     *
     * @since 1.2.0
     */
    final class Metrics implements BoundResult {
        private final Map<String, Double> values;

        public Metrics(Map<String, Double> values) {
            this.values = Map.copyOf(values);
        }

        public Map<String, Double> values() {
            return values;
        }
    }

    /**
     * The bound's assumptions do not hold.
     *
     * @param reason a clause for the report, such as "the data are not Gaussian"
     */
    record NotApplicable(String reason) implements BoundResult {}
}

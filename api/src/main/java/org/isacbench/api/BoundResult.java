package org.isacbench.api;

import java.util.List;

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
     * The bound's assumptions do not hold.
     *
     * @param reason a clause for the report, such as "the data are not Gaussian"
     */
    record NotApplicable(String reason) implements BoundResult {}
}

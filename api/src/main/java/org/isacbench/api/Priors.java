package org.isacbench.api;

import java.util.List;

/**
 * What the base station knows before a frame arrives.
 *
 * @param userPositions the mean of each user's position; the origin for a monostatic transmitter
 * @param userPositionStd the standard deviation along each axis; 0 means known
 * @param maxTimeOffsetS clock offsets lie within plus or minus this
 * @param region where scatterers are expected; real paths also come from outside it
 */
public record Priors(List<Position> userPositions, Position userPositionStd, double maxTimeOffsetS, Region region) {
    public Priors {
        userPositions = List.copyOf(userPositions);
        for (int user = 0; user < userPositions.size(); user++) {
            Position position = userPositions.get(user);
            if (!position.isFinite()) {
                throw new InvalidInputException(
                        "user_position_prior must be finite, but user " + user + " (from 0) is at " + position);
            }
        }
        if (!userPositionStd.isFinite()
                || userPositionStd.xM() < 0
                || userPositionStd.yM() < 0
                || userPositionStd.zM() < 0) {
            throw new InvalidInputException(
                    "user_position_std must be finite and not negative, not " + userPositionStd);
        }
        if (!(maxTimeOffsetS >= 0) || Double.isInfinite(maxTimeOffsetS)) {
            throw new InvalidInputException("max_time_offset_s must be finite and not negative, not " + maxTimeOffsetS);
        }
    }
}

package org.isacbench.coarse;

import org.isacbench.api.Direction;

/**
 * A direction from which a user's signal may arrive.
 *
 * @param power its weight when directions are averaged
 */
record Arrival(int user, Direction direction, double power) {}

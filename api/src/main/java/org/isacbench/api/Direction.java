package org.isacbench.api;

/**
 * A direction from the panel, as direction cosines.
 *
 * @param u y divided by the range
 * @param v z divided by the range
 */
public record Direction(double u, double v) {
    /** Returns the point at this range in front of the panel, which cannot tell front from back. */
    public Position at(double rangeM) {
        return new Position(rangeM * Math.sqrt(Math.max(0, 1 - u * u - v * v)), rangeM * u, rangeM * v);
    }
}

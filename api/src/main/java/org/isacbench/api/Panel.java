package org.isacbench.api;

/**
 * A planar array with half-wavelength spacing. The antenna in column i and row j has index i·vertical + j, and
 * responds to a {@link Direction} with exp(jπ(i·u + j·v)).
 *
 * @param horizontal the number of columns, along y
 * @param vertical the number of rows, along z
 */
public record Panel(int horizontal, int vertical) {
    public Panel {
        if (horizontal < 1 || vertical < 1 || (long) horizontal * vertical > Integer.MAX_VALUE) {
            throw new InvalidInputException(
                    "array_shape must be two positive antenna counts, not " + horizontal + " and " + vertical);
        }
    }

    public int antennas() {
        return horizontal * vertical;
    }
}

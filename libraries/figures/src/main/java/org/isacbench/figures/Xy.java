package org.isacbench.figures;

/** A place in a plane. On a page it is in points of 1/72 inch, from the top left. */
public record Xy(double x, double y) {
    public Xy plus(double right, double down) {
        return new Xy(x + right, y + down);
    }
}

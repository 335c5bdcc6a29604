package org.isacbench.figures;

import java.util.stream.DoubleStream;

/**
 * A value in a chart, in the units of its axes.
 *
 * @param low one end of its interval; a coordinate is NaN if there is none
 * @param hint its tooltip; may be empty
 */
public record DataPoint(Xy at, Xy low, Xy high, String hint) {
    public static DataPoint bare(double x, double y) {
        Xy none = new Xy(Double.NaN, Double.NaN);
        return new DataPoint(new Xy(x, y), none, none, "");
    }

    public boolean hasInterval() {
        return DoubleStream.of(low.x(), low.y(), high.x(), high.y()).noneMatch(Double::isNaN);
    }
}

package org.isacbench.harness.report;

import java.util.List;

/**
 * Curves, ready to be drawn.
 *
 * @param name the file name, without an extension
 * @param title what is held fixed; may be empty
 */
record Chart(String name, String title, Axis x, String yTitle, List<Series> series) {
    /**
     * One estimator's curve.
     *
     * @param style the same for an estimator in every chart
     */
    record Series(String label, int style, boolean bound, List<Mark> marks) {}

    /** A point on a curve. Its interval is NaN if there is none. */
    record Mark(double x, double y, double low, double high) {}
}

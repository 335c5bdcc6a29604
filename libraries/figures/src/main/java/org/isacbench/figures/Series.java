package org.isacbench.figures;

import java.util.List;

/**
 * One entry of a legend, and what is drawn for it.
 *
 * @param joined whether the marks form a curve with a band, or stand alone with whiskers
 * @param regions closed outlines, such as ellipses
 */
public record Series(String label, Style style, boolean joined, List<DataPoint> marks, List<List<Xy>> regions) {}

package org.isacbench.figures;

/** The plotting area on the page, and the axes that map values into it. */
record PlotArea(Axis x, Axis y, double left, double top, double width, double height) {
    double bottom() {
        return top + height;
    }

    double right() {
        return left + width;
    }

    double across(double value) {
        return left + width * x.fraction(value);
    }

    double down(double value) {
        return bottom() - height * y.fraction(value);
    }

    /** Returns the place of a value, which is on the edge if the value lies beyond it. */
    Xy place(Xy value) {
        return new Xy(across(value.x()), down(value.y()));
    }

    boolean shows(DataPoint mark) {
        return x.shows(mark.at().x()) && y.shows(mark.at().y());
    }
}

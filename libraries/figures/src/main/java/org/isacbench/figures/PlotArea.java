package org.isacbench.figures;

import java.util.ArrayList;
import java.util.List;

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

    boolean setsApart(DataPoint mark) {
        return x.setsApart(mark.at().x()) || y.setsApart(mark.at().y());
    }

    /** Returns the lanes that the axes set aside for zero. */
    List<PageElement> zeroLanes(Ink ink) {
        List<PageElement> lanes = new ArrayList<>();
        if (x.zeroLane() > 0) {
            lanes.add(PageElement.box(new Xy(left, top), width * x.zeroLane(), height, ink));
        }
        if (y.zeroLane() > 0) {
            lanes.add(
                    PageElement.box(new Xy(left, bottom() - height * y.zeroLane()), width, height * y.zeroLane(), ink));
        }
        return lanes;
    }

    boolean shows(DataPoint mark) {
        return x.shows(mark.at().x()) && y.shows(mark.at().y());
    }
}

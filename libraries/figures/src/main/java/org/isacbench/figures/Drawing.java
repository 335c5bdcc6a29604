package org.isacbench.figures;

import java.util.List;

/** A page, with its elements from back to front and a description for those who cannot see it. */
public final class Drawing {
    private final double width;
    private final double height;
    private final String description;
    private final List<PageElement> elements;

    Drawing(double width, double height, String description, List<PageElement> elements) {
        this.width = width;
        this.height = height;
        this.description = description;
        this.elements = elements;
    }

    double width() {
        return width;
    }

    double height() {
        return height;
    }

    String description() {
        return description;
    }

    List<PageElement> elements() {
        return elements;
    }
}

package org.isacbench.figures;

import java.util.List;

/** A page, with its elements from back to front and a description for those who cannot see it. */
public record Drawing(double width, double height, String description, List<PageElement> elements) {}

package org.isacbench.figures;

import java.util.List;

/** Something on a page. */
sealed interface PageElement {
    /** Straight lines through points. */
    record Outline(List<Xy> points, boolean closed, Ink ink) implements PageElement {}

    /** A circle. */
    record Disc(Xy centre, double radius, Ink ink) implements PageElement {}

    /**
     * One line of text.
     *
     * @param at a place on its baseline
     * @param upward whether it reads from bottom to top
     */
    record Text(Xy at, String text, double size, Anchor anchor, boolean upward) implements PageElement {}

    /** What belongs to one series, so that a web page can hide it when its legend entry is clicked. */
    record Group(int series, boolean legend, List<PageElement> members) implements PageElement {}

    /** Elements with a tooltip. */
    record Hinted(String hint, List<PageElement> members) implements PageElement {}

    /** Which part of a text is at its place. */
    enum Anchor {
        START,
        MIDDLE,
        END
    }

    static PageElement line(Xy from, Xy to, Ink ink) {
        return new Outline(List.of(from, to), false, ink);
    }

    static PageElement box(Xy corner, double width, double height, Ink ink) {
        return new Outline(
                List.of(corner, corner.plus(width, 0), corner.plus(width, height), corner.plus(0, height)), true, ink);
    }

    static PageElement text(Xy at, String text, double size, Anchor anchor) {
        return new Text(at, text, size, anchor, false);
    }
}

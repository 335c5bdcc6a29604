package org.isacbench.harness.report.drawing;

import java.util.List;

/** Something on a page. */
public sealed interface Element {
    /** Straight lines through points. */
    record Outline(List<Xy> points, boolean closed, Ink ink) implements Element {}

    /** A circle. */
    record Disc(Xy centre, double radius, Ink ink) implements Element {}

    /**
     * One line of text.
     *
     * @param at a place on its baseline
     * @param upward whether it reads from bottom to top
     */
    record Text(Xy at, String text, double size, Anchor anchor, boolean upward) implements Element {}

    /** What belongs to one series, so that a web page can hide it when its legend entry is clicked. */
    record Group(int series, boolean legend, List<Element> members) implements Element {}

    /** Elements with a tooltip. */
    record Hinted(String hint, List<Element> members) implements Element {}

    /** Which part of a text is at its place. */
    enum Anchor {
        START,
        MIDDLE,
        END
    }

    static Element line(Xy from, Xy to, Ink ink) {
        return new Outline(List.of(from, to), false, ink);
    }

    static Element box(Xy corner, double width, double height, Ink ink) {
        return new Outline(
                List.of(corner, corner.plus(width, 0), corner.plus(width, height), corner.plus(0, height)), true, ink);
    }

    static Element text(Xy at, String text, double size, Anchor anchor) {
        return new Text(at, text, size, anchor, false);
    }
}

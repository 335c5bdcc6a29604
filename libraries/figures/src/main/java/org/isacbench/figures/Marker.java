package org.isacbench.figures;

import java.util.ArrayList;
import java.util.List;

/** Shapes that stay apart in grey at a few points' size. */
public enum Marker {
    CIRCLE(0, 0, 0.95, 0.95),
    SQUARE(4, 45, 1.2, 1.2),
    UP(3, -90, 1.3, 1.3),
    DIAMOND(4, 0, 1.25, 1.25),
    DOWN(3, 90, 1.3, 1.3),
    STAR(10, -90, 1.5, 0.7),
    LEFT(3, 180, 1.3, 1.3),
    RIGHT(3, 0, 1.3, 1.3);

    private final int corners;
    private final double firstAngleDeg;
    private final double evenReach;
    private final double oddReach;

    Marker(int corners, double firstAngleDeg, double evenReach, double oddReach) {
        this.corners = corners;
        this.firstAngleDeg = firstAngleDeg;
        this.evenReach = evenReach;
        this.oddReach = oddReach;
    }

    PageElement at(Xy centre, double size, Ink ink) {
        if (corners == 0) {
            return new PageElement.Disc(centre, size * evenReach, ink);
        }
        List<Xy> points = new ArrayList<>();
        for (int i = 0; i < corners; i++) {
            double angle = Math.toRadians(firstAngleDeg + 360.0 * i / corners);
            double reach = size * (i % 2 == 0 ? evenReach : oddReach);
            points.add(centre.plus(reach * Math.cos(angle), reach * Math.sin(angle)));
        }
        return new PageElement.Outline(points, true, ink);
    }
}

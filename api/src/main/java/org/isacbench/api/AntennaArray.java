package org.isacbench.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the base station's antennas: a {@link Panel}, the position of each, or only their number. An
 * element at p responds to a source in the direction of the unit vector d with exp(j2π·p·d/λ).
 *
 * @since 1.1.0
 */
public final class AntennaArray {
    /** An element this many wavelengths from its place in a panel is off by under 2° of phase. */
    private static final double PANEL_TOLERANCE = 0.005;

    private final int antennas;
    private final @Nullable Panel panel;
    private final @Nullable List<Position> elements;

    private AntennaArray(int antennas, @Nullable Panel panel, @Nullable List<Position> elements) {
        if (antennas < 1) {
            throw new InvalidInputException("an array needs at least one antenna, not " + antennas);
        }
        this.antennas = antennas;
        this.panel = panel;
        this.elements = elements;
    }

    public static AntennaArray of(Panel panel) {
        return new AntennaArray(panel.antennas(), panel, null);
    }

    public static AntennaArray unknown(int antennas) {
        return new AntennaArray(antennas, null, null);
    }

    /**
     * Returns the array with these elements. If they form a {@link Panel} at this carrier, in its order, it is that.
     *
     * @throws InvalidInputException if a position is not finite
     */
    public static AntennaArray at(List<Position> elements, double carrierHz) {
        for (int m = 0; m < elements.size(); m++) {
            if (!elements.get(m).isFinite()) {
                throw new InvalidInputException("element_positions_m[" + m + "] (from 0) is NaN or infinite");
            }
        }
        for (int vertical = 1; vertical <= elements.size(); vertical++) {
            if (elements.size() % vertical == 0) {
                Panel panel = new Panel(elements.size() / vertical, vertical);
                if (fits(panel, elements, Radio.SPEED_OF_LIGHT / carrierHz)) {
                    return of(panel);
                }
            }
        }
        return new AntennaArray(elements.size(), null, List.copyOf(elements));
    }

    private static boolean fits(Panel panel, List<Position> elements, double wavelengthM) {
        Position first = elements.get(0);
        for (int m = 0; m < elements.size(); m++) {
            int column = m / panel.vertical();
            int row = m % panel.vertical();
            Position place =
                    new Position(first.xM(), first.yM() + column * wavelengthM / 2, first.zM() + row * wavelengthM / 2);
            if (!(place.distanceM(elements.get(m)) <= PANEL_TOLERANCE * wavelengthM)) {
                return false;
            }
        }
        return true;
    }

    public int antennas() {
        return antennas;
    }

    public Optional<Panel> panel() {
        return Optional.ofNullable(panel);
    }

    /** Returns the elements of an array that is known and is not a panel. */
    public Optional<List<Position>> elementPositions() {
        return Optional.ofNullable(elements);
    }

    boolean hasGeometry() {
        return panel != null || elements != null;
    }

    /** Returns each antenna's phase for a source in front of the array; 0 if the geometry is unknown. */
    double[] phases(Direction direction, OptionalDouble carrierHz) {
        double[] phases = new double[antennas];
        Position unit = direction.at(1);
        for (int m = 0; m < antennas; m++) {
            if (panel != null) {
                int column = m / panel.vertical();
                phases[m] = Math.PI * (column * direction.u() + m % panel.vertical() * direction.v());
            } else if (elements != null) {
                Position at = elements.get(m);
                double aheadM = at.xM() * unit.xM() + at.yM() * unit.yM() + at.zM() * unit.zM();
                phases[m] = 2 * Math.PI * aheadM * carrierHz.orElseThrow() / Radio.SPEED_OF_LIGHT;
            }
        }
        return phases;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AntennaArray array
                && antennas == array.antennas
                && Objects.equals(panel, array.panel)
                && Objects.equals(elements, array.elements);
    }

    @Override
    public int hashCode() {
        return Objects.hash(antennas, panel, elements);
    }

    @Override
    public String toString() {
        return panel != null
                ? "a " + panel.horizontal() + "x" + panel.vertical() + " panel"
                : antennas + " antennas at " + (elements != null ? "given" : "unknown") + " positions";
    }
}

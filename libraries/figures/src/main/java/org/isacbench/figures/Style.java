package org.isacbench.figures;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a series looks in every chart. Marker and dashes tell series apart without the colour.
 *
 * @param id the same for one series in all charts
 * @param marker null for a reference, which is a bare line
 */
public record Style(
        int id, int colour, List<Double> dashes, @Nullable Marker marker, boolean hollow, double size) {
    // Six of Okabe and Ito's colours and three of Paul Tol's, chosen for colour-blind readers.
    private static final List<Integer> COLOURS =
            List.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x332288, 0x56b4e9, 0x882255, 0x999933);
    private static final List<List<Double>> DASHES =
            List.of(List.of(), List.of(4.5, 1.8), List.of(5.0, 1.5, 1.0, 1.5), List.of(1.0, 1.3), List.of(2.5, 1.5));
    private static final List<List<Double>> REFERENCE_DASHES =
            List.of(List.of(7.0, 2.0), List.of(0.8, 1.6), List.of(7.0, 1.5, 0.8, 1.5, 0.8, 1.5));
    private static final double MARKER_SIZE = 2.1;

    /** The first sixteen series differ in their markers alone, and the first eighty in marker or dashes. */
    public static Style numbered(int index) {
        Marker[] markers = Marker.values();
        return new Style(
                index,
                COLOURS.get(index % COLOURS.size()),
                DASHES.get(index % DASHES.size()),
                markers[index % markers.length],
                (index + index / markers.length) % 2 == 1,
                MARKER_SIZE);
    }

    /** Returns a black line without markers, for a limit that other series are held against. */
    public static Style reference(int id, int number) {
        return new Style(
                id, Ink.BLACK, REFERENCE_DASHES.get(number % REFERENCE_DASHES.size()), null, false, MARKER_SIZE);
    }

    /** Returns a style for known places on a map, large enough to show behind other markers. */
    public static Style landmark(int id, Marker marker, boolean hollow) {
        return new Style(id, hollow ? Ink.BLACK : 0x777777, List.of(), marker, hollow, hollow ? 4.2 : 2.6);
    }

    Ink line() {
        return Ink.line(colour, marker == null ? 0.8 : 1).dashed(dashes);
    }

    /** Returns the marker, or for a reference a short piece of its line. */
    PageElement mark(Xy at) {
        return marker == null
                ? PageElement.line(at.plus(-8, 0), at.plus(8, 0), line())
                : marker.at(at, size, Ink.line(colour, 0.7).filled(hollow ? Ink.WHITE : colour));
    }
}

package org.isacbench.figures;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a series looks in every chart. Marker and dashes tell series apart without the colour.
 *
 * @param id the same for one series in all charts
 * @param marker null for a reference, which is a bare line
 * @param fill the colour inside the marker
 */
public record Style(
        int id, int colour, List<Double> dashes, @Nullable Marker marker, int fill, double size) {
    /** So many looks differ both in colour and in marker. */
    public static final int LOOKS = 16;

    // The first nine, of Okabe and Ito and of Paul Tol, suit colour-blind readers. The rest fill the widest gaps.
    private static final List<Integer> COLOURS = List.of(
            0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x332288, 0x56b4e9, 0x882255, 0x999933, 0x666666,
            0x1b5e20, 0x7b4a12, 0xe0245e, 0x8a4fe0, 0x4cc23c, 0xc51bc5);

    /** Colours closer than this, in steps of red, green and blue, are easily taken for each other. */
    private static final double ALIKE = 95;

    private static final List<List<Double>> DASHES =
            List.of(List.of(), List.of(4.5, 1.8), List.of(5.0, 1.5, 1.0, 1.5), List.of(1.0, 1.3), List.of(2.5, 1.5));
    private static final List<List<Double>> REFERENCE_DASHES =
            List.of(List.of(7.0, 2.0), List.of(0.8, 1.6), List.of(7.0, 1.5, 0.8, 1.5, 0.8, 1.5));
    private static final double MARKER_SIZE = 2.1;
    private static final double LARGEST_IN_LEGEND = 3;
    private static final double SMALLEST_NESTED = 2.4;
    private static final double NESTING_STEP = 1.1;
    private static final double NESTING_ROOM = 4.5;

    /** The first sixteen looks differ in their markers alone, and the first eighty in marker or dashes. */
    public static Style numbered(int id, int index) {
        Marker[] markers = Marker.values();
        return new Style(
                id,
                colour(index),
                DASHES.get(index % DASHES.size()),
                markers[index % markers.length],
                (index + index / markers.length) % 2 == 1 ? Ink.WHITE : colour(index),
                MARKER_SIZE);
    }

    /** Says whether two looks have colours that are easily confused. */
    public static boolean alike(int first, int second) {
        double squares = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            squares += Math.pow((colour(first) >> shift & 0xff) - (colour(second) >> shift & 0xff), 2);
        }
        return squares < ALIKE * ALIKE;
    }

    private static int colour(int look) {
        return COLOURS.get((look + look / LOOKS) % LOOKS);
    }

    /**
     * Returns this as an open outline, for marks that may coincide. Each of several has a size of its own, so that they
     * nest and none hides another.
     */
    public Style nested(int place, int count) {
        double step = Math.min(NESTING_STEP, NESTING_ROOM / Math.max(1, count - 1));
        return new Style(id, colour, dashes, marker, Ink.NONE, SMALLEST_NESTED + step * place);
    }

    /** Returns a black line without markers, for a limit that other series are held against. */
    public static Style reference(int id, int number) {
        return new Style(
                id, Ink.BLACK, REFERENCE_DASHES.get(number % REFERENCE_DASHES.size()), null, Ink.NONE, MARKER_SIZE);
    }

    /** Returns a style for known places on a map, with a small one fitting inside {@linkplain #nested nested} marks. */
    public static Style landmark(int id, Marker marker, boolean small) {
        int colour = small ? Ink.BLACK : 0x777777;
        return new Style(id, colour, List.of(), marker, colour, small ? 0.9 : 2.6);
    }

    Ink line() {
        return Ink.line(colour, marker == null ? 0.8 : 1).dashed(dashes);
    }

    /** Returns the marker, or for a reference a short piece of its line. */
    PageElement mark(Xy at) {
        return marker == null
                ? PageElement.line(at.plus(-8, 0), at.plus(8, 0), line())
                : marker.at(at, size, Ink.line(colour, 0.7).filled(fill));
    }

    /** Returns this with a marker that fits a line of a legend. */
    Style inLegend() {
        return new Style(id, colour, dashes, marker, fill, Math.min(size, LARGEST_IN_LEGEND));
    }
}

package org.isacbench.frames;

import java.util.EnumMap;
import java.util.Map;
import org.isacbench.api.Frame;

/** An axis of a {@link NamedArray}, under its letter in the signal model. */
enum Axis {
    T("symbols"),
    N("subcarriers"),
    M("antennas"),
    K("users"),
    KB("bits of all users"),
    L("scatterers"),
    PATHS("paths"),
    BLOCK("bits of a transport block"),
    CORNERS("2"),
    SIDES("2"),
    XYZ("3");

    private final String label;

    Axis(String label) {
        this.label = label;
    }

    /** Returns the lengths that are the same in all files, in a map of the caller's own. */
    static Map<Axis, Integer> fixedLengths() {
        return new EnumMap<>(Map.of(SIDES, 2, XYZ, 3));
    }

    /** Adds the lengths that a frame sets for its estimate. The first array with any other axis sets that one. */
    static Map<Axis, Integer> lengths(Frame frame) {
        Map<Axis, Integer> lengths = fixedLengths();
        lengths.putAll(Map.of(T, frame.symbols(), N, frame.subcarriers(), M, frame.antennas(), K, frame.users()));
        lengths.put(KB, frame.users() * frame.modulation().bits());
        return lengths;
    }

    @Override
    public String toString() {
        return label;
    }
}

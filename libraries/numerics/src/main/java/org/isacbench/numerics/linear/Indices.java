package org.isacbench.numerics.linear;

import java.util.Arrays;

/** Sorts indices into groups, without the streams and boxes that would dominate small problems. */
public final class Indices {
    private Indices() {}

    /** Returns, for each key below a count, the places at which it stands. Negative keys are left out. */
    public static int[][] byKey(int[] keys, int count) {
        int[] sizes = new int[count];
        for (int key : keys) {
            if (key >= 0) {
                sizes[key]++;
            }
        }
        int[][] groups = new int[count][];
        for (int key = 0; key < count; key++) {
            groups[key] = new int[sizes[key]];
        }
        for (int i = keys.length - 1; i >= 0; i--) {
            if (keys[i] >= 0) {
                groups[keys[i]][--sizes[keys[i]]] = i;
            }
        }
        return groups;
    }

    /** Returns the groups of {@link #byKey} that are not empty. */
    public static int[][] byUsedKey(int[] keys, int count) {
        int[][] groups = byKey(keys, count);
        int used = 0;
        for (int[] group : groups) {
            if (group.length > 0) {
                groups[used++] = group;
            }
        }
        return Arrays.copyOf(groups, used);
    }

    /** Returns the values at some places. */
    public static int[] select(int[] values, int[] places) {
        int[] selected = new int[places.length];
        for (int i = 0; i < places.length; i++) {
            selected[i] = values[places[i]];
        }
        return selected;
    }
}

package org.isacbench.arrays;

import java.util.List;

/** Steps through the elements in the order of a file and gives each one's place in C order. */
final class StorageOrder {
    private final int[] lengths;
    private final int[] strides;
    private final int[] counters;
    private int place;

    StorageOrder(List<Integer> shape, boolean fortran) {
        lengths = fortran ? shape.stream().mapToInt(Integer::intValue).toArray() : new int[0];
        strides = new int[lengths.length];
        counters = new int[lengths.length];
        int stride = 1;
        for (int axis = lengths.length - 1; axis >= 0; axis--) {
            strides[axis] = stride;
            stride *= lengths[axis];
        }
    }

    /** Makes the element with this index in the file the next. */
    void seek(int index) {
        place = lengths.length == 0 ? index : 0;
        int rest = index;
        for (int axis = 0; axis < lengths.length; axis++) {
            counters[axis] = rest % lengths[axis];
            rest /= lengths[axis];
            place += counters[axis] * strides[axis];
        }
    }

    int next() {
        if (lengths.length == 0) {
            return place++;
        }
        int current = place;
        for (int axis = 0; axis < lengths.length; axis++) {
            place += strides[axis];
            if (++counters[axis] < lengths[axis]) {
                break;
            }
            counters[axis] = 0;
            place -= strides[axis] * lengths[axis];
        }
        return current;
    }
}

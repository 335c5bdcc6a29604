package org.isacbench.api;

import java.util.Objects;

/** The three lengths of a cube. Flat indices are in C order: the column varies fastest. */
public record Shape(int planes, int rows, int columns) {
    public Shape {
        if (planes < 0 || rows < 0 || columns < 0 || (double) planes * rows * columns > Integer.MAX_VALUE - 8) {
            throw new InvalidInputException("an array of " + planes + "x" + rows + "x" + columns
                    + " is impossible; lengths are not negative and their product is below 2^31");
        }
    }

    public int size() {
        return planes * rows * columns;
    }

    /** Returns the flat index of an element. */
    public int index(int plane, int row, int column) {
        return (Objects.checkIndex(plane, planes) * rows + Objects.checkIndex(row, rows)) * columns
                + Objects.checkIndex(column, columns);
    }

    /** Returns a flat index as "[plane,row,column]", for messages. */
    public String place(int index) {
        return "[" + index / columns / rows + "," + index / columns % rows + "," + index % columns + "]";
    }

    @Override
    public String toString() {
        return planes + "x" + rows + "x" + columns;
    }
}

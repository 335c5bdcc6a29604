package org.isacbench.frames;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.isacbench.arrays.SingleArray;
import org.isacbench.arrays.TextArray;

/** One array of many frames, joined along a new first axis. */
sealed interface ArrayStack {
    /** Takes the next frame's array, and says whether it fits the earlier ones. */
    boolean add(NdArray array);

    NdArray joined();

    private static List<Integer> stacked(int frames, List<Integer> shape) {
        return Stream.concat(Stream.of(frames), shape.stream()).toList();
    }

    static List<double[]> parts(NdArray array) {
        return array instanceof ComplexArray complex
                ? List.of(complex.re(), complex.im())
                : List.of(((RealArray) array).values());
    }

    /** Text, which all frames must share. */
    record Text(TextArray first) implements ArrayStack {
        @Override
        public boolean add(NdArray array) {
            return first.equals(array);
        }

        @Override
        public NdArray joined() {
            return first;
        }
    }

    /** A large array in single precision. If it may be shared, it takes the room of one frame until two differ. */
    final class Grid implements ArrayStack {
        private final NdArray first;
        private final int frames;
        private final boolean mayShare;
        private List<float[]> values = List.of();
        private boolean shared = true;
        private int added;

        Grid(NdArray first, int frames, boolean mayShare) {
            this.first = first;
            this.frames = frames;
            this.mayShare = mayShare;
            allocate(1, 1);
        }

        private void allocate(int room, int copies) {
            values = parts(first).stream()
                    .map(part -> new float[room * part.length])
                    .toList();
            for (int frame = 0; frame < copies; frame++) {
                store(first, frame);
            }
        }

        private void store(NdArray array, int frame) {
            for (int part = 0; part < values.size(); part++) {
                double[] from = parts(array).get(part);
                float[] to = values.get(part);
                for (int i = 0; i < from.length; i++) {
                    to[frame * from.length + i] = (float) from[i];
                }
            }
        }

        @Override
        public boolean add(NdArray array) {
            if (!array.shape().equals(first.shape())) {
                return false;
            }
            if (shared
                    && !(mayShare
                            && Arrays.deepEquals(
                                    parts(array).toArray(), parts(first).toArray()))) {
                shared = false;
                allocate(frames, added);
            }
            if (!shared) {
                store(array, added);
            }
            added++;
            return true;
        }

        @Override
        public NdArray joined() {
            return new SingleArray(stacked(shared ? 1 : frames, first.shape()), values);
        }
    }

    /**
     * A few numbers, in double precision.
     *
     * @param ragged whether the rows may differ in number; the missing ones are NaN
     */
    record Small(List<NdArray> arrays, boolean mayShare, boolean ragged) implements ArrayStack {
        Small(boolean mayShare, boolean ragged) {
            this(new ArrayList<>(), mayShare, ragged);
        }

        @Override
        public boolean add(NdArray array) {
            arrays.add(array);
            return ragged || array.shape().equals(arrays.get(0).shape());
        }

        @Override
        public NdArray joined() {
            boolean shared = mayShare
                    && arrays.stream()
                            .allMatch(array -> Arrays.deepEquals(
                                    parts(array).toArray(), parts(arrays.get(0)).toArray()));
            int frames = shared ? 1 : arrays.size();
            NdArray largest = arrays.stream()
                    .reduce((a, b) -> b.size() > a.size() ? b : a)
                    .orElseThrow();
            List<Integer> shape = stacked(frames, largest.shape());
            return largest instanceof ComplexArray
                    ? new ComplexArray(shape, padded(0, frames, largest.size()), padded(1, frames, largest.size()))
                    : new RealArray(shape, padded(0, frames, largest.size()));
        }

        private double[] padded(int part, int frames, int size) {
            double[] values = new double[frames * size];
            Arrays.fill(values, Double.NaN);
            for (int frame = 0; frame < frames; frame++) {
                double[] own = parts(arrays.get(frame)).get(part);
                System.arraycopy(own, 0, values, frame * size, own.length);
            }
            return values;
        }
    }
}

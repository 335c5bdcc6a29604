package org.isacbench.frames;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.TrainingFrame;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.isacbench.arrays.TextArray;

/** Collects frames with their truth for one file, whose arrays have their usual names and a first axis of frames. */
public final class TrainingSetFile {
    /** What a .mat variable holds, less its header. */
    private static final long MOST_ARRAY_BYTES = Integer.MAX_VALUE - 1024;

    private final int frames;
    private final List<String> wanted;
    private final Map<String, ArrayStack> stacks = new LinkedHashMap<>();

    /** Takes the number of frames to come, and the names of the arrays to keep; none keeps all. */
    public TrainingSetFile(int frames, List<String> wanted) {
        this.frames = frames;
        this.wanted = wanted;
    }

    /**
     * Adds the next frame, with some numbers that label it.
     *
     * @throws InvalidInputException if it is unlike the first, or if so many like the first would be too large
     */
    public void add(TrainingFrame drawn, Map<String, Double> labels) {
        Map<String, NdArray> arrays = FrameFile.arrays(drawn.frame());
        Set<String> ofFrame = Set.copyOf(arrays.keySet());
        arrays.putAll(EstimateFile.arrays(drawn.truth(), drawn.frame()));
        labels.forEach((name, value) -> arrays.put(name, RealArray.scalar(value)));
        arrays.remove(NamedArray.FORMAT_VERSION.id());
        keepWanted(arrays);
        if (stacks.isEmpty()) {
            requireRoom(arrays);
            arrays.forEach((name, array) ->
                    stacks.put(name, stack(name, array, ofFrame.contains(name) && !name.equals(NamedArray.Y.id()))));
        }
        for (String name : stacks.keySet()) {
            if (!arrays.containsKey(name)) {
                throw unlike(name);
            }
        }
        arrays.forEach((name, array) -> {
            ArrayStack stack = stacks.get(name);
            if (stack == null || !stack.add(array)) {
                throw unlike(name);
            }
        });
    }

    private void keepWanted(Map<String, NdArray> arrays) {
        for (String name : wanted) {
            if (!arrays.containsKey(name)) {
                throw new InvalidInputException(
                        "a frame has no array '" + name + "'; choose among " + String.join(", ", arrays.keySet()));
            }
        }
        arrays.keySet().removeIf(name -> !wanted.isEmpty() && !wanted.contains(name));
    }

    private ArrayStack stack(String name, NdArray first, boolean mayShare) {
        if (first instanceof TextArray text) {
            return new ArrayStack.Text(text);
        }
        return isLarge(name)
                ? new ArrayStack.Grid(first, frames, mayShare)
                : new ArrayStack.Small(mayShare, hasAxis(name, Axis.L) || hasAxis(name, Axis.PATHS));
    }

    private static boolean isLarge(String name) {
        return hasAxis(name, Axis.N) || hasAxis(name, Axis.BLOCK);
    }

    private static boolean hasAxis(String name, Axis axis) {
        return NamedArray.of(name).filter(array -> array.axes().contains(axis)).isPresent();
    }

    private static InvalidInputException unlike(String name) {
        return new InvalidInputException(
                "the frames differ too much in " + name
                        + " to share a file; choose one point of the sweep with --point, or leave that array out with --arrays");
    }

    private void requireRoom(Map<String, NdArray> arrays) {
        long all = 0;
        long largest = 1;
        for (Map.Entry<String, NdArray> array : arrays.entrySet()) {
            // A small array is an object of its own until the end.
            long bytes = isLarge(array.getKey())
                    ? (long) Float.BYTES
                            * array.getValue().size()
                            * ArrayStack.parts(array.getValue()).size()
                    : 100 + 2L * Double.BYTES * array.getValue().size();
            all += bytes;
            largest = Math.max(largest, bytes);
        }
        long byHeap = Runtime.getRuntime().maxMemory() / 2 / all;
        long byFormat = MOST_ARRAY_BYTES / largest;
        if (frames > Math.min(byHeap, byFormat)) {
            throw new InvalidInputException("only " + Math.min(byHeap, byFormat) + " such frames fit in "
                    + (byHeap < byFormat ? "half of the heap (-Xmx)" : "arrays of 2 GiB")
                    + "; write several files with --first, or fewer arrays with --arrays");
        }
    }

    /** Writes the file once all frames are there, in the format of its extension and in a folder that exists. */
    public void write(Path file) throws IOException {
        ArrayOutput out = new ArrayOutput();
        out.requireVersion(ArrayOutput.SLOT_VERSION);
        stacks.keySet().forEach(name -> NamedArray.of(name).ifPresent(array -> out.requireVersion(array.version())));
        boolean mat = file.toString().toLowerCase(Locale.ROOT).endsWith(".mat");
        stacks.forEach((name, stack) -> out.arrays().put(name, mat ? asColumn(stack.joined()) : stack.joined()));
        out.write(file);
    }

    /** A .mat file would make a vector a row, and so put the frames on its second axis. */
    private static NdArray asColumn(NdArray array) {
        return array instanceof RealArray real && real.shape().size() == 1
                ? new RealArray(List.of(real.size(), 1), real.values())
                : array;
    }
}

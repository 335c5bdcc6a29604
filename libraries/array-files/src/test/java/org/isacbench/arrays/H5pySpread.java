package org.isacbench.arrays;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Compares each .h5 file of a folder with the .npz in which hdf5_spread.py kept what h5py reads from it. */
final class H5pySpread {
    final List<String> wrong = new ArrayList<>();
    final List<String> refused = new ArrayList<>();
    int right;

    H5pySpread(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            files.filter(file -> file.toString().endsWith(".h5")).sorted().forEach(this::compare);
        }
    }

    private void compare(Path path) {
        try (ArrayFile file = ArrayFiles.open(path)) {
            ArrayFiles.read(Path.of(path.toString().replaceFirst("h5$", "npz"))).forEach((name, expected) -> {
                try {
                    if (same(file.read(name), expected)) {
                        right++;
                    } else {
                        wrong.add(path + ": " + name);
                    }
                } catch (ArrayFileException e) {
                    refused.add(e.getMessage());
                }
            });
        }
    }

    private static boolean same(NdArray got, NdArray expected) {
        if (!got.shape().equals(expected.shape())) {
            return false;
        }
        if (got instanceof RealArray a && expected instanceof RealArray b) {
            return same(a.values(), b.values());
        }
        if (got instanceof ComplexArray a && expected instanceof ComplexArray b) {
            return same(a.re(), b.re()) && same(a.im(), b.im());
        }
        return got.equals(expected);
    }

    /** Adding 0 evens out the signs of zeros, which NumPy's sum of a pair's parts changes. */
    private static boolean same(double[] got, double[] expected) {
        return Arrays.equals(
                Arrays.stream(got).map(x -> x + 0.0).toArray(),
                Arrays.stream(expected).map(x -> x + 0.0).toArray());
    }

    public static void main(String[] arguments) throws IOException {
        H5pySpread spread = new H5pySpread(Path.of(arguments[0]));
        Stream.concat(spread.wrong.stream(), spread.refused.stream()).limit(20).forEach(System.out::println);
        System.out.println(spread.right + " arrays read as h5py reads them, " + spread.wrong.size() + " wrong, "
                + spread.refused.size() + " refused");
        System.exit(spread.right > 0 && spread.wrong.isEmpty() && spread.refused.isEmpty() ? 0 : 1);
    }
}

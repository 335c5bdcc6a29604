package org.isacbench.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.FourierTransform;

/** Our Fourier transform beside that of Commons Math, on the padded bands that the delay scans give it. */
final class FourierStudy {
    private static final long TURN_NANOS = 10_000_000;

    private FourierStudy() {}

    static void run(boolean smoke) {
        MarkdownTable.head("Values", "Size", "Speed, ours / Commons Math's");
        compare(288, 1024, smoke);
        compare(288, 4096, smoke);
        compare(2880, 8192, smoke);
    }

    private static void compare(int count, int size, boolean smoke) {
        SplittableRandom random = new SplittableRandom(1);
        ComplexVector values = new ComplexVector(
                random.doubles(count).toArray(), random.doubles(count).toArray());
        ComplexVector sums = new ComplexVector(size);
        FourierTransform transform =
                new FourierTransform(size, IntStream.range(0, count).toArray());
        Runnable theirs = () -> {
            System.arraycopy(values.re, 0, sums.clear().re, 0, count);
            System.arraycopy(values.im, 0, sums.im, 0, count);
            FastFourierTransformer.transformInPlace(
                    new double[][] {sums.im, sums.re}, DftNormalization.STANDARD, TransformType.FORWARD);
        };
        // The median passes over the first turns, in which Java compiles.
        double[] ratios = new double[smoke ? 1 : 101];
        Arrays.setAll(ratios, turn -> speed(() -> transform.apply(values, sums)) / speed(theirs));
        Arrays.sort(ratios);
        MarkdownTable.row(
                String.valueOf(count), String.valueOf(size), MarkdownTable.number(ratios[ratios.length / 2]) + " ×");
    }

    private static double speed(Runnable transform) {
        long start = Meters.cpuNanos();
        double calls = 0;
        while (calls == 0 || Meters.cpuNanos() - start < TURN_NANOS) {
            for (int i = 0; i < 20; i++, calls++) {
                transform.run();
            }
        }
        return calls / (Meters.cpuNanos() - start);
    }
}

package org.isacbench.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import org.isacbench.numerics.linear.ComplexMatrix;

/** Our complex product against NumPy's. They take turns, so that both meet the same load and clock speed. */
final class NumpyStudy {
    private static final double FLOPS_IN_A_TURN = 1e8;

    private NumpyStudy() {}

    static void run(boolean smoke) throws IOException {
        String python = System.getenv().getOrDefault("PYTHON", "python3");
        Process numpy = new ProcessBuilder(
                        python,
                        Checkout.file("tools/benchmarks/numpy_product.py").toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader answers = numpy.inputReader(UTF_8);
                Writer orders = numpy.outputWriter(UTF_8)) {
            System.out.println("\n" + answer(answers));
            for (int round = 0; round < (smoke ? 0 : 40); round++) {
                Arrays.stream(ProductShape.values()).forEach(product -> ourNanos(product, calls(product)));
            }
            MarkdownTable.head("Rows × inner × columns", "Ours, GFLOP/s", "NumPy, GFLOP/s", "Ours / NumPy");
            for (ProductShape product : ProductShape.values()) {
                compare(product, smoke ? 1 : calls(product), smoke ? 1 : 61, orders, answers);
            }
        }
    }

    private static void compare(ProductShape product, int calls, int turns, Writer orders, BufferedReader answers)
            throws IOException {
        double[] ours = new double[turns];
        double[] theirs = new double[turns];
        double[] ratios = new double[turns];
        for (int turn = 0; turn < turns; turn++) {
            ours[turn] = calls * product.flops() / ourNanos(product, calls);
            orders.write(product.rows + " " + product.inner + " " + product.columns + " " + product.leftForm + " "
                    + product.rightForm + " " + calls + "\n");
            orders.flush();
            theirs[turn] = calls * product.flops() / Long.parseLong(answer(answers));
            ratios[turn] = ours[turn] / theirs[turn];
        }
        MarkdownTable.row(
                product.label(),
                MarkdownTable.number(median(ours)),
                MarkdownTable.number(median(theirs)),
                Math.round(100 * median(ratios)) + "%");
    }

    private static int calls(ProductShape product) {
        return (int) Math.ceil(FLOPS_IN_A_TURN / product.flops());
    }

    private static long ourNanos(ProductShape product, int calls) {
        ComplexMatrix left = product.left();
        ComplexMatrix right = product.right();
        ComplexMatrix result = ComplexMatrix.product(left, product.leftForm, right, product.rightForm);
        long start = Meters.cpuNanos();
        for (int call = 0; call < calls; call++) {
            result.addProduct(left, product.leftForm, right, product.rightForm);
        }
        return Math.max(1, Meters.cpuNanos() - start);
    }

    private static String answer(BufferedReader answers) throws IOException {
        String line = answers.readLine();
        if (line == null) {
            throw new IOException("Python stopped; set PYTHON to an interpreter that has NumPy");
        }
        return line;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}

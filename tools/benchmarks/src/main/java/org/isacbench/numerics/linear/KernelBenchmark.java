package org.isacbench.numerics.linear;

import java.util.concurrent.TimeUnit;
import org.isacbench.benchmarks.ProductShape;
import org.ojalgo.OjAlgoUtils;
import org.ojalgo.matrix.store.GenericStore;
import org.ojalgo.scalar.ComplexNumber;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The complex product by each implementation. This is in the kernels' package because they are not public. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class KernelBenchmark {
    @Param
    public ProductShape product;

    private final Kernels vectorKernels = new VectorKernels();
    private final Kernels rowKernels = new RowKernels();
    private ComplexMatrix left;
    private ComplexMatrix right;
    private ComplexMatrix result;
    private GenericStore<ComplexNumber> leftStore;
    private GenericStore<ComplexNumber> rightStore;
    private GenericStore<ComplexNumber> resultStore;

    @Setup
    public void makeFactors() {
        System.setProperty("shut.up.ojAlgo", "true");
        OjAlgoUtils.limitThreadsTo(1);
        left = product.left();
        right = product.right();
        result = new ComplexMatrix(product.rows, product.columns);
        leftStore = store(left.in(product.leftForm));
        rightStore = store(right.in(product.rightForm));
        resultStore = store(result);
    }

    @Benchmark
    public void vector() {
        vectorKernels.addMatrixProduct(result, left, product.leftForm, right, product.rightForm);
    }

    @Benchmark
    public void rows() {
        rowKernels.addMatrixProduct(result, left, product.leftForm, right, product.rightForm);
    }

    @Benchmark
    public void ojAlgo() {
        resultStore.fillByMultiplying(leftStore, rightStore);
    }

    private static GenericStore<ComplexNumber> store(ComplexMatrix matrix) {
        GenericStore<ComplexNumber> store = GenericStore.C128.make(matrix.rows(), matrix.columns());
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                store.set(i, j, ComplexNumber.of(matrix.row(i).re[j], matrix.row(i).im[j]));
            }
        }
        return store;
    }
}

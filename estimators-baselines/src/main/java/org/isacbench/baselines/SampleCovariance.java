package org.isacbench.baselines;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianEigen;

/**
 * The sample covariance of long vectors of low rank, kept in a basis that grows to span them. It uses no vector
 * kernels, whose rounding depends on the processor, so that every machine writes the same bytes.
 */
final class SampleCovariance {
    /** Beyond this rank, vectors are projected on the basis. It is a delay spread of 7.8 µs on 100 MHz. */
    private static final int MOST_RANK = 768;
    /** The share of a vector's energy that the basis may miss; below the least noise that receivers assume. */
    private static final double NEGLIGIBLE = 1e-8;

    /** A row for each entry of a vector, and a column for each member of the basis. */
    private final ComplexMatrix basis;
    /** The lower triangle of the sum of the coordinates' outer products. */
    private final ComplexMatrix moments;

    private int rank;

    SampleCovariance(int length) {
        int room = Math.min(length, MOST_RANK);
        basis = new ComplexMatrix(length, room);
        moments = new ComplexMatrix(room, room);
    }

    void add(ComplexVector sample) {
        ComplexVector coordinates = coordinates(sample);
        double energy = energy(sample);
        if (rank < basis.columns() && energy - energy(coordinates) > NEGLIGIBLE * energy) {
            ComplexVector rest = without(sample, coordinates);
            // One projection leaves rounding errors that are large beside so small a rest.
            rest = without(rest, coordinates(rest));
            coordinates.re[rank] = Math.sqrt(energy(rest));
            for (int n = 0; n < rest.length(); n++) {
                basis.row(n).re[rank] = rest.re[n] / coordinates.re[rank];
                basis.row(n).im[rank] = rest.im[n] / coordinates.re[rank];
            }
            rank++;
        }
        for (int i = 0; i < rank; i++) {
            addConjugate(moments.row(i), coordinates.re[i], coordinates.im[i], coordinates, i + 1);
        }
    }

    private ComplexVector coordinates(ComplexVector vector) {
        ComplexVector sum = new ComplexVector(basis.columns());
        for (int n = 0; n < vector.length(); n++) {
            addConjugate(sum, vector.re[n], vector.im[n], basis.row(n), rank);
        }
        return sum;
    }

    private ComplexVector without(ComplexVector vector, ComplexVector coordinates) {
        ComplexVector rest = vector.copy();
        for (int n = 0; n < rest.length(); n++) {
            ComplexVector row = basis.row(n);
            for (int i = 0; i < rank; i++) {
                rest.re[n] -= row.re[i] * coordinates.re[i] - row.im[i] * coordinates.im[i];
                rest.im[n] -= row.re[i] * coordinates.im[i] + row.im[i] * coordinates.re[i];
            }
        }
        return rest;
    }

    /** Adds factor·conj(x) to the first entries. */
    private static void addConjugate(ComplexVector sum, double factorRe, double factorIm, ComplexVector x, int length) {
        for (int i = 0; i < length; i++) {
            sum.re[i] += factorRe * x.re[i] + factorIm * x.im[i];
            sum.im[i] += factorIm * x.re[i] - factorRe * x.im[i];
        }
    }

    private static double energy(ComplexVector vector) {
        double sum = 0;
        for (int i = 0; i < vector.length(); i++) {
            sum += vector.energy(i);
        }
        return sum;
    }

    /** Says whether every sample was 0. */
    boolean isEmpty() {
        return rank == 0;
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(basis.rows());
        out.writeInt(rank);
        for (int n = 0; n < basis.rows(); n++) {
            write(basis.row(n), rank, out);
        }
        for (int i = 0; i < rank; i++) {
            write(moments.row(i), i + 1, out);
        }
    }

    private static void write(ComplexVector row, int length, DataOutput out) throws IOException {
        for (int i = 0; i < length; i++) {
            out.writeDouble(row.re[i]);
            out.writeDouble(row.im[i]);
        }
    }

    /** Reads what was written, as rows whose outer products sum to the covariance, at a mean power of 1. */
    static ComplexMatrix readModes(ByteBuffer in) {
        int length = in.getInt();
        int rank = in.getInt();
        ComplexMatrix basis = new ComplexMatrix(length, rank, n -> read(in, rank, rank));
        ComplexMatrix moments = new ComplexMatrix(rank, rank, i -> read(in, i + 1, rank));
        for (int i = 0; i < rank; i++) {
            for (int j = 0; j < i; j++) {
                moments.row(j).set(i, moments.get(i, j).conjugate());
            }
        }
        HermitianEigen eigen = HermitianEigen.of(moments.scale(length / moments.trace()));
        double[] powers = Arrays.stream(eigen.values())
                .filter(power -> power > NEGLIGIBLE)
                .toArray();
        ComplexMatrix vectors = eigen.leading(powers.length);
        return new ComplexMatrix(
                powers.length,
                length,
                i -> basis.dotRows(vectors.row(i).conjugate()).conjugate().scale(Math.sqrt(powers[i])));
    }

    private static ComplexVector read(ByteBuffer in, int count, int length) {
        ComplexVector row = new ComplexVector(length);
        for (int i = 0; i < count; i++) {
            row.re[i] = in.getDouble();
            row.im[i] = in.getDouble();
        }
        return row;
    }
}

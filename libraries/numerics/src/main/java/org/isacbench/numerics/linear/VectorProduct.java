package org.isacbench.numerics.linear;

import static org.isacbench.numerics.linear.VectorKernels.LANES;
import static org.isacbench.numerics.linear.VectorKernels.TILE_ROWS;
import static org.isacbench.numerics.linear.VectorKernels.stripStride;

/**
 * Cuts a matrix product into calls of the vector kernels. All decisions are taken here, in scalar code: a branch first
 * taken inside a kernel would send it back to the interpreter, where the Vector API is some 50 times slower.
 *
 * <p>The right factor is copied a panel at a time, and the left is read in place unless it is transposed. A conjugate
 * left factor uses conj(A)·B = conj(A·conj(B)).
 */
final class VectorProduct {
    /** AVX2's tiles are slow enough to be fed from the second-level cache, so they get deep and wide panels. */
    private static final boolean AVX2 = LANES == 4;

    /** The most rows of the right factor in a panel. */
    private static final int DEPTH = AVX2 ? 256 : 512 / LANES;

    /** The doubles in a panel that stays in the second-level cache. A transposed left factor is gathered anew for each. */
    private static final int WIDE_PANEL = 16_384;

    /** The doubles in a panel for a left factor that is read in place. */
    private static final int PANEL = AVX2 ? WIDE_PANEL : WIDE_PANEL / 4;

    /** Up to this many rows, transposing the right factor costs more than inner products of long rows lose. */
    private static final int FEW_ROWS = AVX2 ? 2 : 16;

    /**
     * With room for the gaps between strips. A bare array, so that a thread that outlives a plugin does not keep its
     * classes loaded.
     */
    private static final ThreadLocal<double[]> PANELS = ThreadLocal.withInitial(() -> new double[WIDE_PANEL * 3 / 2]);

    private static final ThreadLocal<double[][]> DISCARDED =
            ThreadLocal.withInitial(() -> new double[2 * TILE_ROWS][0]);

    private final ComplexMatrix target;
    private final ComplexMatrix left;
    private final MatrixForm leftForm;
    private final ComplexMatrix right;
    private final MatrixForm rightForm;
    private final double[] panel = PANELS.get();
    private final ComplexVector[] rows = new ComplexVector[TILE_ROWS];
    private final ComplexVector[] targets = new ComplexVector[TILE_ROWS];

    /** Takes the rows of a tile that lie below the target; each its own, or its stores would stall the next's loads. */
    private final ComplexVector[] discarded = new ComplexVector[TILE_ROWS];

    /** Takes a tile that reaches past the target's last column. There the panel is stale, and the sums are not used. */
    private final ComplexVector[] ragged = new ComplexVector[TILE_ROWS];

    private VectorProduct(
            ComplexMatrix target, ComplexMatrix left, MatrixForm leftForm, ComplexMatrix right, MatrixForm rightForm) {
        this.target = target;
        this.left = left;
        this.leftForm = leftForm;
        this.right = right;
        this.rightForm = rightForm;
        for (int a = 0; a < TILE_ROWS; a++) {
            if (a > (target.rows() + TILE_ROWS - 1) % TILE_ROWS) {
                discarded[a] = discardedRow(a, target.columns());
            }
            if (leftForm.transposed) {
                rows[a] = new ComplexVector(Math.min(DEPTH, left.rows()));
            }
            if (target.columns() % LANES != 0) {
                ragged[a] = new ComplexVector(LANES);
            }
        }
    }

    private static ComplexVector discardedRow(int a, int length) {
        double[][] kept = DISCARDED.get();
        if (kept[2 * a].length < length) {
            kept[2 * a] = new double[length];
            kept[2 * a + 1] = new double[length];
        }
        return new ComplexVector(kept[2 * a], kept[2 * a + 1]);
    }

    static void add(
            ComplexMatrix target, ComplexMatrix left, MatrixForm leftForm, ComplexMatrix right, MatrixForm rightForm) {
        int inner = leftForm.columns(left);
        if (!leftForm.transposed && rightForm.transposed && target.rows() <= FEW_ROWS && inner >= 8 * target.rows()) {
            addInnerProducts(target, left, leftForm.imaginarySign, right, rightForm.imaginarySign);
            return;
        }
        VectorProduct product = new VectorProduct(target, left, leftForm, right, rightForm);
        for (int start = 0; start < inner; start += DEPTH) {
            int depth = Math.min(DEPTH, inner - start);
            int mostWidth = (leftForm.transposed ? WIDE_PANEL : PANEL) / (2 * LANES * depth) * LANES;
            for (int first = 0; first < target.columns(); first += mostWidth) {
                product.addPanel(start, depth, first, Math.min(mostWidth, target.columns() - first));
            }
        }
    }

    private void addPanel(int start, int depth, int first, int width) {
        double sign = leftForm.imaginarySign * rightForm.imaginarySign;
        int stride = stripStride(depth);
        if (rightForm.transposed) {
            for (int j = 0; j < width; j++) {
                packColumn(right.row(first + j), start, depth, sign, j / LANES * stride + j % LANES);
            }
        } else {
            for (int l = 0; l < depth; l++) {
                packRow(right.row(start + l), first, width, sign, 2 * LANES * l, stride);
            }
        }
        for (int top = 0; top < target.rows(); top += TILE_ROWS) {
            addRows(top, start, depth, first, width);
        }
    }

    private void packColumn(ComplexVector column, int start, int depth, double sign, int at) {
        double[] re = column.re;
        double[] im = column.im;
        for (int l = 0; l < depth; l++) {
            panel[at + 2 * LANES * l] = re[start + l];
            panel[at + 2 * LANES * l + LANES] = sign * im[start + l];
        }
    }

    private void packRow(ComplexVector row, int first, int width, double sign, int at, int stride) {
        int vectors = width / LANES;
        VectorKernels.spread(row, first, vectors, sign, panel, at, stride);
        for (int j = vectors * LANES, to = at + vectors * stride; j < width; j++, to++) {
            panel[to] = row.re[first + j];
            panel[to + LANES] = sign * row.im[first + j];
        }
    }

    private void addRows(int top, int start, int depth, int first, int width) {
        int height = Math.min(TILE_ROWS, target.rows() - top);
        for (int a = 0; a < TILE_ROWS; a++) {
            targets[a] = a < height ? target.row(top + a) : discarded[a];
        }
        selectRows(top, height, start, depth);
        int from = leftForm.transposed ? 0 : start;
        int whole = width - width % LANES;
        VectorKernels.addTiles(rows, from, depth, panel, 0, leftForm.imaginarySign, targets, first, first + whole);
        if (whole < width) {
            VectorKernels.addTiles(
                    rows,
                    from,
                    depth,
                    panel,
                    whole / LANES * stripStride(depth),
                    leftForm.imaginarySign,
                    ragged,
                    0,
                    LANES);
            for (int a = 0; a < TILE_ROWS; a++) {
                if (a < height) {
                    drain(ragged[a], targets[a], first + whole);
                } else {
                    ragged[a].clear();
                }
            }
        }
    }

    private void selectRows(int top, int height, int start, int depth) {
        for (int a = 0; a < TILE_ROWS; a++) {
            int i = top + Math.min(a, height - 1);
            if (leftForm.transposed) {
                double[] re = rows[a].re;
                double[] im = rows[a].im;
                for (int l = 0; l < depth; l++) {
                    re[l] = left.row(start + l).re[i];
                    im[l] = left.row(start + l).im[i];
                }
            } else {
                rows[a] = left.row(i);
            }
        }
    }

    private static void drain(ComplexVector sums, ComplexVector row, int first) {
        for (int j = 0; j < row.length() - first; j++) {
            row.re[first + j] += sums.re[j];
            row.im[first + j] += sums.im[j];
            sums.re[j] = 0;
            sums.im[j] = 0;
        }
    }

    /** Copies nothing: each row of the left factor meets two rows of the right at a time, as four real products each. */
    private static void addInnerProducts(
            ComplexMatrix target, ComplexMatrix left, double leftSign, ComplexMatrix right, double rightSign) {
        int bound = left.columns() - left.columns() % LANES;
        double[] lanes = VectorKernels.SPILLED_LANES.get();
        double[][] parts = new double[4][];
        for (int j = 0; j < target.columns(); j += 2) {
            int count = Math.min(2, target.columns() - j);
            for (int b = 0; b < 2; b++) {
                parts[2 * b] = right.row(j + b % count).re;
                parts[2 * b + 1] = right.row(j + b % count).im;
            }
            for (int i = 0; i < target.rows(); i++) {
                ComplexVector x = left.row(i);
                VectorKernels.dotHalfTile(x.re, x.im, parts, 0, 0, bound, lanes);
                for (int b = 0; b < count; b++) {
                    ComplexVector y = right.row(j + b);
                    double re = 0;
                    double im = 0;
                    for (int lane = 0, at = 2 * b * LANES; lane < LANES; lane++, at++) {
                        re += lanes[at] - leftSign * rightSign * lanes[at + 5 * LANES];
                        im += rightSign * lanes[at + LANES] + leftSign * lanes[at + 4 * LANES];
                    }
                    for (int l = bound; l < x.length(); l++) {
                        re += x.re[l] * y.re[l] - leftSign * rightSign * x.im[l] * y.im[l];
                        im += rightSign * x.re[l] * y.im[l] + leftSign * x.im[l] * y.re[l];
                    }
                    target.row(i).re[j + b] += re;
                    target.row(i).im[j + b] += im;
                }
            }
        }
    }
}

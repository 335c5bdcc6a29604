package org.isacbench.marginal.likelihood;

import java.util.ArrayList;
import java.util.List;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.geometry.ChannelDerivatives;

/**
 * The Fisher matrix of a {@link MarginalLikelihood}, by the Slepian-Bangs formula. It is the information that known
 * symbols of the same power would give, less what lies along the users' own channels and is absorbed by the data,
 * plus what the data's covariance gives back.
 */
public final class FisherInformation {
    private enum Terms {
        ALL,
        OWN_DATA,
        KNOWN_DATA
    }

    private final MarginalLikelihood likelihood;
    private final ChannelDerivatives tangents;
    private final Terms terms;
    private final List<SampledBlock> blocks = new ArrayList<>();

    private FisherInformation(MarginalLikelihood likelihood, Terms terms) {
        this.likelihood = likelihood;
        this.terms = terms;
        tangents = likelihood.tangents();
    }

    public static double[][] exact(MarginalLikelihood likelihood) {
        return coupled(likelihood, Integer.MAX_VALUE);
    }

    /** Returns the matrix from a sample of each block of data. */
    static double[][] coupled(MarginalLikelihood likelihood, int slots) {
        return new FisherInformation(likelihood, Terms.ALL).matrix(slots);
    }

    /**
     * Returns the same without the terms by which the data link two users. Those
     * are of the order of 1 for each resource element, where a user's own grow with the SNR and the antennas.
     */
    static double[][] sampled(MarginalLikelihood likelihood, int slots) {
        return new FisherInformation(likelihood, Terms.OWN_DATA).matrix(slots);
    }

    /** Returns the first of the three terms alone, from such a sample: the information if the data were known. */
    static double[][] withKnownData(MarginalLikelihood likelihood, int slots) {
        return new FisherInformation(likelihood, Terms.KNOWN_DATA).matrix(slots);
    }

    /** Sums half of the matrix, a pair of users at a time, and then adds its transpose. */
    private double[][] matrix(int slots) {
        int unknowns = likelihood.model().unknowns();
        double[][] matrix = new double[unknowns][unknowns];
        try (Scratch scratch = likelihood.openScratch()) {
            for (int b = 0; b < likelihood.matched().size(); b++) {
                blocks.add(new SampledBlock(likelihood, b, slots, terms == Terms.KNOWN_DATA, scratch));
            }
            for (int user = 0; user < likelihood.observation().users(); user++) {
                for (int other = 0; other <= user; other++) {
                    try (Scratch own = scratch.open()) {
                        addPair(user, other, matrix, own);
                    }
                }
            }
        }
        for (int i = 0; i < unknowns; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] += matrix[j][i];
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    private void addPair(int user, int other, double[][] matrix, Scratch scratch) {
        boolean withData = terms == Terms.ALL || (terms == Terms.OWN_DATA && user == other);
        ComplexMatrix delayGram = null;
        List<SampledBlock> detecting = new ArrayList<>();
        for (SampledBlock block : blocks) {
            int s = block.streamOf(user);
            int r = block.streamOf(other);
            if (s < 0 || r < 0) {
                continue;
            }
            ComplexVector moment = block.moment(s, r, withData);
            if (moment.energy() > 0 || (withData && block.detectsData())) {
                if (delayGram == null) {
                    delayGram = scratch.matrix(
                            block.delays(s).rows(), block.delays(r).rows());
                }
                delayGram.addProduct(
                        block.delays(s),
                        MatrixForm.CONJUGATE,
                        weighted(block.delays(r), moment, scratch),
                        MatrixForm.TRANSPOSE);
            }
            if (withData && block.detectsData()) {
                detecting.add(block);
            }
        }
        if (delayGram == null) {
            return;
        }
        ComplexMatrix hermitian = gram(user, other, delayGram, scratch);
        ComplexMatrix symmetric = detecting.isEmpty() ? null : scratch.matrix(hermitian.rows(), hermitian.columns());
        for (int b = 0; symmetric != null && b < detecting.size(); b++) {
            addDataTerms(detecting.get(b), user, other, hermitian, symmetric);
        }
        tangents.chain(user, other, hermitian, symmetric, matrix);
    }

    private static ComplexMatrix weighted(ComplexMatrix rows, ComplexVector weights, Scratch scratch) {
        ComplexMatrix weighted = scratch.matrix(rows.rows(), rows.columns());
        for (int i = 0; i < rows.rows(); i++) {
            weighted.row(i).addProduct(rows.row(i), weights);
        }
        return weighted;
    }

    /** Returns the first term: the inner products of two users' columns, from those of their factors. */
    private ComplexMatrix gram(int user, int other, ComplexMatrix delayGram, Scratch scratch) {
        ComplexMatrix spatialGram = scratch.product(
                tangents.factors().selectRows(tangents.factorsOf(user)),
                MatrixForm.CONJUGATE,
                tangents.factors().selectRows(tangents.factorsOf(other)),
                MatrixForm.TRANSPOSE);
        int paths = likelihood.dictionary().raysOf(user).length;
        int otherPaths = likelihood.dictionary().raysOf(other).length;
        int[] factors = new int[tangents.kinds() * otherPaths];
        int[] delays = new int[factors.length];
        for (int c = 0; c < factors.length; c++) {
            factors[c] = SampledBlock.factorOf(c, otherPaths);
            delays[c] = SampledBlock.delayOf(c, otherPaths);
        }
        ComplexMatrix bySpace = scratch.selectColumns(spatialGram, factors);
        ComplexMatrix byDelay =
                scratch.selectColumns(delayGram.scale((user == other ? 1 : 2) * likelihood.noisePrecision()), delays);
        ComplexMatrix gram = scratch.matrix(tangents.kinds() * paths, factors.length);
        for (int c = 0; c < gram.rows(); c++) {
            gram.row(c)
                    .addProduct(
                            bySpace.row(SampledBlock.factorOf(c, paths)), byDelay.row(SampledBlock.delayOf(c, paths)));
        }
        return gram;
    }

    private void addDataTerms(
            SampledBlock block, int user, int other, ComplexMatrix hermitian, ComplexMatrix symmetric) {
        int s = block.streamOf(user);
        int r = block.streamOf(other);
        try (Scratch scratch = likelihood.openScratch()) {
            ComplexMatrix absorbing =
                    block.detected(r, weighted(block.delays(r), block.moment(s, r, true), scratch), scratch);
            addProduct(
                    hermitian,
                    -2 * likelihood.noisePrecision(),
                    block.overlaps(s, scratch),
                    MatrixForm.CONJUGATE,
                    absorbing,
                    s == r);
            ComplexMatrix swapped = block.detectedAs(s, r, scratch);
            addProduct(
                    symmetric,
                    2 * block.elements(),
                    swapped,
                    MatrixForm.PLAIN,
                    s == r ? swapped : block.detectedAs(r, s, scratch),
                    s == r);
        }
    }

    /** Adds factor·left·rightᵀ. For a user with itself, only the half on and below the diagonal of its kinds is due. */
    private void addProduct(
            ComplexMatrix target,
            double factor,
            ComplexMatrix left,
            MatrixForm form,
            ComplexMatrix right,
            boolean half) {
        int paths = left.rows() / tangents.kinds();
        for (int kind = 0; kind < tangents.kinds(); kind++) {
            int first = kind * paths;
            try (Scratch scratch = likelihood.openScratch()) {
                ComplexMatrix piece = scratch.product(
                        new ComplexMatrix(paths, left.columns(), i -> left.row(first + i)),
                        form,
                        half ? new ComplexMatrix(first + paths, right.columns(), right::row) : right,
                        MatrixForm.TRANSPOSE);
                for (int i = 0; i < paths; i++) {
                    ComplexVector from = piece.row(i);
                    ComplexVector to = target.row(first + i);
                    for (int j = 0; j < from.length(); j++) {
                        double share = half && j >= first ? factor / 2 : factor;
                        to.re[j] += share * from.re[j];
                        to.im[j] += share * from.im[j];
                    }
                }
            }
        }
    }
}

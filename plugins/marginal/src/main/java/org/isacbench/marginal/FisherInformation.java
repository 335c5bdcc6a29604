package org.isacbench.marginal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.geometry.ChannelDerivatives;
import org.isacbench.numerics.geometry.PathModel;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.numerics.signal.SignalBlock;
import org.isacbench.numerics.signal.SymbolPosterior;

/**
 * The Fisher matrix of a {@link MarginalLikelihood}, by the Slepian-Bangs formula. It is the information that known
 * symbols of the same power would give, less what lies along the users' own channels and is absorbed by the data,
 * plus what the data's covariance gives back.
 */
final class FisherInformation {
    private final MarginalLikelihood likelihood;
    private final ChannelDerivatives tangents;
    private final ComplexMatrix hermitian;
    private final ComplexMatrix symmetric;

    private FisherInformation(MarginalLikelihood likelihood, double[] blockWeights) {
        this.likelihood = likelihood;
        tangents = new ChannelDerivatives(likelihood.model(), likelihood.dictionary());
        List<SymbolPosterior> expected = IntStream.range(0, blockWeights.length)
                .mapToObj(b -> expectedMoments(
                        likelihood.observation().blocks().get(b),
                        likelihood.symbols().get(b).covariances().get(0),
                        blockWeights[b]))
                .toList();
        hermitian = tangents.gram(expected);
        symmetric = new ComplexMatrix(tangents.columns(), tangents.columns());
        for (int b = 0; b < blockWeights.length; b++) {
            if (likelihood.dictionary().parts().get(b).block().hasData()) {
                addDataTerms(b, expected.get(b).moments(), blockWeights[b]);
            }
        }
    }

    static double[][] of(MarginalLikelihood likelihood) {
        return of(
                likelihood,
                likelihood.symbols().stream().mapToDouble(block -> 1).toArray());
    }

    /** Returns the matrix with each block counted a number of times, for blocks that are samples of larger ones. */
    static double[][] of(MarginalLikelihood likelihood, double[] blockWeights) {
        FisherInformation terms = new FisherInformation(likelihood, blockWeights);
        int unknowns = likelihood.model().unknowns();
        double[][] matrix = new double[unknowns][unknowns];
        terms.tangents.chain(terms.hermitian, true, 2 * likelihood.noisePrecision(), matrix);
        if (likelihood.dictionary().observation().hasData()) {
            terms.tangents.chain(terms.symmetric, false, 2, matrix);
        }
        return matrix;
    }

    /** Returns the first of the three terms alone: the information if the data were known. */
    static double[][] withKnownData(
            PathModel model, Observation observation, double[] blockWeights, double noiseVariance) {
        ChannelDerivatives tangents = new ChannelDerivatives(model, model.dictionary(observation));
        List<SymbolPosterior> known = IntStream.range(0, blockWeights.length)
                .mapToObj(b -> {
                    SignalBlock block = observation.blocks().get(b);
                    return expectedMoments(
                            block, HermitianBatch.zeros(block.streams(), block.slots()), blockWeights[b]);
                })
                .toList();
        double[][] matrix = new double[model.unknowns()][model.unknowns()];
        tangents.chain(tangents.gram(known), true, 2 / noiseVariance, matrix);
        return matrix;
    }

    /** Returns the second moments that the posterior means have on average: the prior's less the posterior covariance. */
    private static SymbolPosterior expectedMoments(SignalBlock block, HermitianBatch covariance, double weight) {
        SymbolPosterior pilots = SymbolPosterior.exactly(block.pilots());
        return new SymbolPosterior(
                pilots.means(), pilots.covariances(), new HermitianBatch(block.streams(), block.slots(), (i, j) -> {
                    ComplexVector moment =
                            pilots.moments().at(i, j).copy().addScaled(-block.repeats(), covariance.at(j, i));
                    for (int n = 0; i == j && n < block.slots(); n++) {
                        moment.re[n] += block.repeats() * block.dataStd()[i][n] * block.dataStd()[i][n];
                    }
                    return moment.scale(weight);
                }));
    }

    private void addDataTerms(int b, HermitianBatch moments, double weight) {
        SignalBlock block = likelihood.dictionary().parts().get(b).block();
        int streams = block.streams();
        // For each spatial factor f: Hᴴf, and γΣ·Hᴴf, the data that the detector would see in it.
        List<ComplexMatrix> projections =
                likelihood.channels().get(b).stream().map(tangents::project).toList();
        HermitianBatch gain =
                likelihood.symbols().get(b).covariances().get(0).affine(likelihood.noisePrecision(), stream -> 0);
        List<ComplexMatrix> overlaps = IntStream.range(0, projections.get(0).rows())
                .mapToObj(f -> new ComplexMatrix(
                        streams, block.slots(), a -> projections.get(a).row(f).conjugate()))
                .toList();
        List<ComplexMatrix> detected = overlaps.stream().map(gain::times).toList();
        int[][] columns = new int[streams][];
        List<List<ComplexMatrix>> left = new ArrayList<>();
        List<List<ComplexMatrix>> right = new ArrayList<>();
        for (int s = 0; s < streams; s++) {
            columns[s] = tangents.columnsOf(block.users()[s]);
            ComplexMatrix delays = tangents.delayFactors(b, s);
            left.add(modulated(delays, columns[s], overlaps, streams));
            right.add(modulated(delays, columns[s], detected, streams));
        }
        for (int s = 0; s < streams; s++) {
            for (int r = s; r < streams; r++) {
                ComplexVector moment = moments.at(s, r).copy().scale(-1);
                ComplexMatrix absorbed = new ComplexMatrix(columns[s].length, columns[r].length);
                for (int a = 0; a < streams; a++) {
                    ComplexMatrix rows = right.get(r).get(a);
                    absorbed.addProduct(
                            left.get(s).get(a),
                            MatrixForm.CONJUGATE,
                            new ComplexMatrix(
                                    rows.rows(),
                                    rows.columns(),
                                    c -> rows.row(c).times(moment)),
                            MatrixForm.TRANSPOSE);
                }
                ComplexMatrix swapped = ComplexMatrix.product(
                                right.get(s).get(r),
                                MatrixForm.PLAIN,
                                right.get(r).get(s),
                                MatrixForm.TRANSPOSE)
                        .scale(weight * block.repeats());
                hermitian.addAt(columns[s], columns[r], absorbed);
                symmetric.addAt(columns[s], columns[r], swapped);
                if (r > s) {
                    hermitian.addAt(columns[r], columns[s], absorbed.in(MatrixForm.ADJOINT));
                    symmetric.addAt(columns[r], columns[s], swapped.in(MatrixForm.TRANSPOSE));
                }
            }
        }
    }

    /** Returns, for each stream, the columns' delay factors times their spatial factors' values for that stream. */
    private List<ComplexMatrix> modulated(
            ComplexMatrix delays, int[] columns, List<ComplexMatrix> byFactor, int streams) {
        return IntStream.range(0, streams)
                .mapToObj(a -> new ComplexMatrix(
                        columns.length,
                        delays.columns(),
                        c -> delays.row(c)
                                .times(byFactor.get(tangents.beamOf(columns[c])).row(a))))
                .toList();
    }
}

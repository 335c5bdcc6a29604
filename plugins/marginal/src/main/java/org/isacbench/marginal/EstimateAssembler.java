package org.isacbench.marginal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Modulation;
import org.isacbench.numerics.geometry.Geometry;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.numerics.signal.EstimateAssembly;
import org.isacbench.numerics.signal.GaussianDetector;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.numerics.signal.SignalBlock;
import org.isacbench.numerics.signal.SymbolPosterior;
import org.isacbench.numerics.sparse.ScattererClusters;

/** Turns a fitted model into an estimate. */
final class EstimateAssembler {
    private EstimateAssembler() {}

    static Estimate.Builder of(MarginalLikelihood likelihood, ComplexCube channel, List<SymbolPosterior> symbols) {
        return located(
                EstimateAssembly.of(likelihood.observation(), channel, symbols, likelihood.noiseVariance()),
                likelihood);
    }

    private static Estimate.Builder located(Estimate.Builder answer, MarginalLikelihood likelihood) {
        Geometry geometry = likelihood.model().geometry();
        return answer.userPositions(geometry.userPositions()).timeOffsetsS(geometry.timeOffsetsS());
    }

    /** Returns the estimate averaged over each user's common phase and delay. */
    static Estimate.Builder averaged(MarginalLikelihood likelihood) {
        Observation whole = likelihood.observation();
        List<ComplexVector> turns = IntStream.range(0, whole.users())
                .mapToObj(user -> TimingPosterior.of(likelihood, user)
                        .map(TimingPosterior::meanTurn)
                        .orElseGet(() -> whole.fullBand().phasors(0)))
                .toList();
        ComplexCube channel = likelihood.dictionary().channel(likelihood.model().gains(), turns::get);
        if (whole.frame().modulation() != Modulation.GAUSSIAN) {
            return located(
                    EstimateAssembly.detecting(
                            whole,
                            channel,
                            likelihood.noiseVariance(),
                            new double[whole.users()],
                            new GaussianDetector(true)),
                    likelihood);
        }
        return of(
                likelihood,
                channel,
                IntStream.range(0, whole.blocks().size())
                        .mapToObj(b -> turned(
                                whole.blocks().get(b), likelihood.symbols().get(b), turns))
                        .toList());
    }

    /** The data turn against their channel; what their mean loses thereby is added to their variance. */
    private static SymbolPosterior turned(SignalBlock block, SymbolPosterior symbols, List<ComplexVector> turns) {
        int[] subcarriers =
                IntStream.range(0, block.slots()).map(block.band()::subcarrier).toArray();
        List<ComplexMatrix> means = symbols.means().stream()
                .map(mean -> new ComplexMatrix(
                        block.streams(),
                        block.slots(),
                        s -> mean.row(s)
                                .times(turns.get(block.users()[s])
                                        .select(subcarriers)
                                        .conjugate())))
                .toList();
        return SymbolPosterior.of(
                means,
                IntStream.range(0, means.size())
                        .mapToObj(t -> new HermitianBatch(block.streams(), block.slots(), (i, j) -> {
                            ComplexVector entry =
                                    symbols.covariances().get(t).at(i, j).copy();
                            for (int n = 0; i == j && n < block.slots(); n++) {
                                entry.re[n] += Math.max(
                                        0,
                                        symbols.means().get(t).row(i).energy(n)
                                                - means.get(t).row(i).energy(n));
                            }
                            return entry;
                        }))
                        .toList());
    }

    /** Adds the model's points, with covariances from the curvature of its posterior. */
    static Estimate.Builder withScatterers(
            Estimate.Builder answer, MarginalLikelihood likelihood, Supplier<double[][]> curvature) {
        Geometry geometry = likelihood.model().geometry();
        int[] points = ScattererClusters.distinct(likelihood.model(), likelihood.observation());
        double[][] covariance = points.length == 0 ? new double[0][] : new RealCholesky(curvature.get()).inverse();
        return answer.scatterers(
                Arrays.stream(points)
                        .mapToObj(q -> geometry.point(q).position())
                        .toList(),
                Arrays.stream(points)
                        .mapToObj(q -> PositionCovariance.of(geometry, q, covariance))
                        .toList());
    }
}

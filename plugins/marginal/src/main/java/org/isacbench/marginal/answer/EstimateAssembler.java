package org.isacbench.marginal.answer;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Modulation;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.marginal.timing.PhaseLock;
import org.isacbench.marginal.timing.TimingPosterior;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.receivers.detection.EstimateAssembly;
import org.isacbench.receivers.detection.MatchedFilter;
import org.isacbench.receivers.detection.QamDetector;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

/** Turns a fitted model into an estimate. */
public final class EstimateAssembler {
    private EstimateAssembler() {}

    /** Returns the estimate with symbols that were detected on a constellation. */
    static Estimate.Builder detected(MarginalLikelihood likelihood, List<SymbolPosterior> symbols) {
        ComplexVector ones = likelihood.observation().fullBand().phasors(0);
        return of(likelihood, List.of(), user -> ones, PhaseLock.hedged(likelihood, symbols));
    }

    private static Estimate.Builder of(
            MarginalLikelihood likelihood,
            List<ComplexMatrix> remainders,
            IntFunction<ComplexVector> turns,
            List<SymbolPosterior> symbols) {
        Observation whole = likelihood.observation();
        List<ComplexCube> channel = IntStream.range(
                        0, whole.varies() ? whole.frame().symbols() : 1)
                .mapToObj(
                        t -> likelihood.dictionary().channel(likelihood.model().gains(), whole.fullBandIn(t), turns))
                .map(paths -> remainders.isEmpty() ? paths : sum(paths, remainders, turns, whole.scale()))
                .toList();
        Geometry geometry = likelihood.model().geometry();
        return EstimateAssembly.of(whole.frame(), whole.blocks(), channel, symbols)
                .noiseVariance(likelihood.noiseVariance() * whole.scale() * whole.scale())
                .paths(likelihood.model().propagationPaths(whole))
                .userPositions(geometry.userPositions())
                .timeOffsetsS(geometry.timeOffsetsS());
    }

    private static ComplexCube sum(
            ComplexCube paths, List<ComplexMatrix> remainders, IntFunction<ComplexVector> turns, double scale) {
        ComplexCube.Builder sum = ComplexCube.builder(paths.shape());
        ComplexVector row = new ComplexVector(paths.shape().columns());
        for (int user = 0; user < remainders.size(); user++) {
            ComplexMatrix remainder = remainders.get(user);
            for (int n = 0; n < remainder.columns(); n++) {
                paths.copyRow(user, n, row.re, row.im);
                row.addScaled(turns.apply(user).get(n).times(scale), remainder.column(n));
                sum.setRow(user, n, row.re, row.im);
            }
        }
        return sum.build();
    }

    /** Returns the estimate averaged over each user's common phase and delay. */
    public static Estimate.Builder averaged(MarginalLikelihood likelihood) {
        return averaged(likelihood, List.of());
    }

    public static Estimate.Builder averaged(DiffuseRemainder remainder) {
        return averaged(remainder.likelihood(), remainder.channels());
    }

    private static Estimate.Builder averaged(MarginalLikelihood likelihood, List<ComplexMatrix> remainders) {
        Observation whole = likelihood.observation();
        List<ComplexVector> turns = IntStream.range(0, whole.users())
                .mapToObj(user -> TimingPosterior.of(likelihood, user)
                        .map(TimingPosterior::meanTurn)
                        .orElseGet(() -> whole.fullBand().phasors(0)))
                .toList();
        IntStream blocks = IntStream.range(0, whole.blocks().size());
        return of(
                likelihood,
                remainders,
                turns::get,
                whole.frame().modulation() == Modulation.GAUSSIAN
                        ? blocks.mapToObj(b -> turned(
                                        whole.blocks().get(b),
                                        likelihood.symbols().get(b),
                                        turns))
                                .toList()
                        : PhaseLock.hedged(
                                likelihood,
                                blocks.mapToObj(b -> onConstellation(likelihood, b, turns))
                                        .toList()));
    }

    private static SymbolPosterior onConstellation(MarginalLikelihood likelihood, int b, List<ComplexVector> turns) {
        SignalBlock block = likelihood.observation().blocks().get(b);
        if (!block.hasData()) {
            return likelihood.symbols().get(b);
        }
        List<ComplexMatrix> channels = IntStream.range(0, block.streams())
                .mapToObj(s -> likelihood
                        .channels()
                        .get(b)
                        .get(s)
                        .timesColumns(turns.get(block.users()[s]).select(subcarriers(block))))
                .toList();
        return new QamDetector(likelihood.observation().frame().modulation())
                .detect(
                        block,
                        MatchedFilter.of(channels, channels, block.received()),
                        likelihood.noisePrecision(),
                        likelihood.symbols().get(b));
    }

    private static int[] subcarriers(SignalBlock block) {
        return IntStream.range(0, block.slots()).map(block.band()::subcarrier).toArray();
    }

    /** The data turn against their channel; what their mean loses thereby is added to their variance. */
    private static SymbolPosterior turned(SignalBlock block, SymbolPosterior symbols, List<ComplexVector> turns) {
        int[] subcarriers = subcarriers(block);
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
}

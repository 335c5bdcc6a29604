package org.isacbench.receivers.detection;

import java.util.List;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

/** Turns results in an observation's layout and units into the API's. */
public final class EstimateAssembly {
    private EstimateAssembly() {}

    /** Returns the answer to a frame in which nothing was received. */
    public static Estimate silence(Frame frame) {
        return Estimate.builder(ComplexCube.zeros(frame.channelShape()), ComplexCube.zeros(frame.dataShape()))
                .dataVariance(frame.dataPower())
                .build();
    }

    /**
     * Starts an estimate from a channel in the frame's units, and detects the data by {@link CalibratedDetection}.
     *
     * @param detector for Gaussian data; every estimator's QAM data are detected alike, on the constellation
     */
    public static Estimate.Builder detecting(
            Observation observation,
            ComplexCube channel,
            double noiseVariance,
            double[] errorPowers,
            Detector detector) {
        Modulation modulation = observation.frame().modulation();
        List<SignalBlock> blocks = observation.blocks();
        List<SymbolPosterior> symbols = new CalibratedDetection(
                        blocks,
                        (b, scratch) -> MatchedFilter.channels(observation, blocks.get(b), channel, scratch),
                        modulation,
                        noiseVariance,
                        errorPowers,
                        observation.scratch())
                .detect(modulation == Modulation.GAUSSIAN ? detector : new QamDetector(modulation));
        return of(
                observation.with(blocks.stream().flatMap(SignalBlock::byRepeat).toList()),
                channel,
                symbols,
                noiseVariance);
    }

    /** Starts an estimate from a channel in the frame's units and each block's symbols. */
    public static Estimate.Builder of(
            Observation observation, ComplexCube channel, List<SymbolPosterior> symbols, double noiseVariance) {
        return of(observation.frame(), observation.blocks(), List.of(channel), symbols)
                .noiseVariance(noiseVariance * observation.scale() * observation.scale());
    }

    /** Starts an estimate from a channel, as one cube or one for each symbol, and the symbols of any blocks. */
    public static Estimate.Builder of(
            Frame frame, List<SignalBlock> blocks, List<ComplexCube> channel, List<SymbolPosterior> symbols) {
        Shape shape = frame.dataShape();
        ComplexCube.Builder data = ComplexCube.builder(shape);
        double[] variance = new double[shape.size()];
        for (int b = 0; b < symbols.size(); b++) {
            SignalBlock block = blocks.get(b);
            for (int t = 0; block.hasData() && t < block.repeats(); t++) {
                ComplexMatrix means = symbols.get(b)
                        .means()
                        .get(t)
                        .copy()
                        .addScaled(-1, block.pilots().get(t));
                for (int s = 0; s < block.streams(); s++) {
                    double[] variances = symbols.get(b).covariances().get(t).at(s, s).re;
                    scatter(block, t, s, means.row(s), variances, shape, data, variance);
                }
            }
        }
        Estimate.Builder estimate = channel.size() == 1
                ? Estimate.builder(channel.get(0), data.build())
                : Estimate.varying(channel, data.build());
        estimate.dataVariance(RealCube.of(shape, variance));
        return symbols.stream().allMatch(block -> block.bitLlrs().isEmpty())
                ? estimate
                : estimate.bitLlrs(bitLlrs(frame, blocks, symbols));
    }

    private static void scatter(
            SignalBlock block,
            int repeat,
            int stream,
            ComplexVector means,
            double[] variances,
            Shape shape,
            ComplexCube.Builder data,
            double[] dataVariance) {
        int user = block.users()[stream];
        for (int i = 0; i < block.slots(); i++) {
            int symbol = block.symbolIndex()[repeat][i];
            int subcarrier = block.band().subcarrier(i);
            data.set(symbol, subcarrier, user, means.re[i], means.im[i]);
            dataVariance[shape.index(symbol, subcarrier, user)] = variances[i];
        }
    }

    private static RealCube bitLlrs(Frame frame, List<SignalBlock> blocks, List<SymbolPosterior> symbols) {
        int bits = frame.modulation().bits();
        Shape shape = new Shape(frame.symbols(), frame.subcarriers(), frame.users() * bits);
        double[] llrs = new double[shape.size()];
        for (int b = 0; b < symbols.size(); b++) {
            SignalBlock block = blocks.get(b);
            for (int t = 0; t < symbols.get(b).bitLlrs().size(); t++) {
                double[][] rows = symbols.get(b).bitLlrs().get(t).get();
                for (int row = 0; row < rows.length; row++) {
                    int column = block.users()[row / bits] * bits + row % bits;
                    for (int i = 0; i < block.slots(); i++) {
                        llrs[shape.index(block.symbolIndex()[t][i], block.band().subcarrier(i), column)] = rows[row][i];
                    }
                }
            }
        }
        return RealCube.of(shape, llrs);
    }
}

package org.isacbench.numerics.signal;

import java.util.ArrayList;
import java.util.List;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;
import org.isacbench.numerics.linear.ComplexMatrix;

/** Turns results in an observation's layout and units into the API's. */
public final class Estimates {
    private Estimates() {}

    /** Returns the answer to a frame in which nothing was received. */
    public static Estimate silence(Frame frame) {
        return Estimate.builder(ComplexCube.zeros(frame.channelShape()), ComplexCube.zeros(frame.dataShape()))
                .dataVariance(frame.dataPower())
                .build();
    }

    /** Starts an estimate from a channel in the frame's units, and detects the data with it. */
    public static Estimate.Builder detecting(
            Observation observation,
            ComplexCube channel,
            double noiseVariance,
            double[] errorPowers,
            Detector detector) {
        List<Symbols> symbols = new ArrayList<>();
        int antennas = observation.aperture().antennas();
        for (Block block : observation.blocks()) {
            Symbols known = Symbols.exactly(block.pilots());
            if (block.hasData()) {
                Matched matched = Matched.of(observation, block, channel)
                        .withUncertainty(s -> antennas * errorPowers[block.users()[s]]);
                known = detector.detect(block, matched, 1 / noiseVariance, known);
            }
            symbols.add(known);
        }
        return of(observation, channel, symbols, noiseVariance);
    }

    /** Starts an estimate from a channel in the frame's units and each block's symbols. */
    public static Estimate.Builder of(
            Observation observation, ComplexCube channel, List<Symbols> symbols, double noiseVariance) {
        Shape shape = observation.frame().dataShape();
        ComplexCube.Builder data = ComplexCube.builder(shape);
        double[] variance = new double[shape.size()];
        for (int b = 0; b < symbols.size(); b++) {
            Block block = observation.blocks().get(b);
            for (int t = 0; block.hasData() && t < block.repeats(); t++) {
                ComplexMatrix means = symbols.get(b)
                        .means()
                        .get(t)
                        .copy()
                        .addScaled(-1, block.pilots().get(t));
                for (int s = 0; s < block.streams(); s++) {
                    for (int i = 0; i < block.slots(); i++) {
                        int symbol = block.symbolIndex()[t][i];
                        int subcarrier = block.band().subcarrier(i);
                        data.set(symbol, subcarrier, block.users()[s], means.row(s).re[i], means.row(s).im[i]);
                        variance[shape.index(symbol, subcarrier, block.users()[s])] =
                                symbols.get(b).covariances().get(t).at(s, s).re[i];
                    }
                }
            }
        }
        return Estimate.builder(channel, data.build())
                .dataVariance(RealCube.of(shape, variance))
                .noiseVariance(noiseVariance * observation.scale() * observation.scale());
    }
}

package org.isacbench.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.PointPath;
import org.isacbench.api.RealCube;
import org.isacbench.api.Scene;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.SlotRequest;
import org.isacbench.api.TrainingRequest;
import org.isacbench.api.Truth;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.RandomStreams;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.SimulatedFrame;
import org.isacbench.simulation.TrainingFrames;

/** One input for a plugin of any kind. Equal probes give equal random streams. */
record Probe(Scenario scenario, ChannelModel model, int trial, Frame frame, Truth truth) {
    private static final int SEED = 1;

    static Probe of(Scenario scenario, int trial) {
        return of(scenario, trial, new PointScene());
    }

    static Probe of(Scenario scenario, int trial, ChannelModel model) {
        SimulatedFrame simulated = FrameSynthesizer.synthesize(scenario, model, SEED, trial);
        return new Probe(scenario, model, trial, simulated.frame(), simulated.truth());
    }

    RandomGenerator random() {
        return RandomStreams.of(SEED, trial, "plugin");
    }

    /** Returns a request for frames like this probe's, as it was drawn. */
    TrainingRequest trainingRequest(int count, BooleanSupplier cancelled) {
        TrainingFrames frames = new TrainingFrames(scenario, model, SEED, trial + 1, warning -> {});
        return new TrainingRequest(count, frames::draw, frames.random(), cancelled);
    }

    ChannelRequest channelRequest() {
        return new ChannelRequest(scenario.radio(), scenario.userGroups(), trial, random(), warning -> {})
                .withArray(scenario.array())
                .withSymbols(scenario.symbols(), symbolDurationS());
    }

    SlotRequest slotRequest() {
        return new SlotRequest(
                OptionalInt.of(scenario.users()), frame.subcarriers(), frame.subcarrierSpacingHz(), random());
    }

    double symbolDurationS() {
        return frame.layout().symbolDurationS().orElseThrow();
    }

    Probe withoutCarrier() {
        return new Probe(
                scenario,
                model,
                trial,
                carrierless(frame.received(), frame.layout()).build(),
                truth);
    }

    /** Returns this probe as a radar has it, with all that was sent as pilots. */
    Probe withKnownData() {
        Shape shape = frame.dataShape();
        double[] re = frame.pilots().realParts();
        double[] im = frame.pilots().imaginaryParts();
        double[] dataRe = truth.data().realParts();
        double[] dataIm = truth.data().imaginaryParts();
        Arrays.setAll(re, i -> re[i] + dataRe[i]);
        Arrays.setAll(im, i -> im[i] + dataIm[i]);
        SlotLayout layout = SlotLayout.of(
                        ComplexCube.of(shape, re, im), RealCube.of(shape, new double[shape.size()]), frame.modulation())
                .withSymbolDurationS(symbolDurationS());
        Frame known = carrierless(frame.received(), layout)
                .carrierHz(scenario.radio().carrierHz())
                .build();
        return new Probe(scenario, model, trial, known, truth);
    }

    /** Returns this probe with nothing received. */
    Probe silent() {
        return new Probe(scenario, model, trial, receiving(frame.received().scaled(0), frame.modulation()), truth);
    }

    /** Returns this probe with its channel and noise amplified. */
    Probe scaled(double factor) {
        Scene scene = truth.scene();
        List<PointPath> paths = scene.pointPaths().orElseThrow().stream()
                .map(path ->
                        new PointPath(path.user(), path.scatterer(), factor * path.gainRe(), factor * path.gainIm()))
                .toList();
        Truth amplified = new Truth(
                new Scene(scene.channel().scaled(factor), scene.userPositions(), scene.region())
                        .withPointPaths(scene.scatterers().orElseThrow(), paths),
                truth.channel().scaled(factor),
                truth.data(),
                truth.timeOffsetsS(),
                truth.noiseVariance() * factor * factor);
        return new Probe(
                scenario, model, trial, receiving(frame.received().scaled(factor), frame.modulation()), amplified);
    }

    /** Returns this probe with each data symbol replaced by a random point of a constellation. */
    Probe modulated(Modulation modulation) {
        RandomGenerator random = RandomStreams.of(SEED, trial, "labels");
        Shape shape = frame.received().shape();
        double[] re = frame.received().realParts();
        double[] im = frame.received().imaginaryParts();
        ComplexCube channel = truth.channel();
        ComplexCube.Builder data = ComplexCube.builder(frame.dataShape());
        for (int t = 0; t < frame.symbols(); t++) {
            for (int n = 0; n < frame.subcarriers(); n++) {
                for (int k = 0; k < frame.users(); k++) {
                    int label = random.nextInt(modulation.points());
                    double amplitude = Math.sqrt(frame.dataPower().get(t, n, k));
                    data.set(t, n, k, amplitude * modulation.re(label), amplitude * modulation.im(label));
                    double changeRe =
                            amplitude * modulation.re(label) - truth.data().re(t, n, k);
                    double changeIm =
                            amplitude * modulation.im(label) - truth.data().im(t, n, k);
                    for (int m = 0; m < frame.antennas(); m++) {
                        re[shape.index(t, n, m)] += changeRe * channel.re(k, n, m) - changeIm * channel.im(k, n, m);
                        im[shape.index(t, n, m)] += changeRe * channel.im(k, n, m) + changeIm * channel.re(k, n, m);
                    }
                }
            }
        }
        return new Probe(
                scenario,
                model,
                trial,
                receiving(ComplexCube.of(shape, re, im), modulation),
                new Truth(truth.scene(), channel, data.build(), truth.timeOffsetsS(), truth.noiseVariance()));
    }

    private Frame receiving(ComplexCube received, Modulation modulation) {
        SlotLayout layout =
                SlotLayout.of(frame.pilots(), frame.dataPower(), modulation).withSymbolDurationS(symbolDurationS());
        return carrierless(received, layout)
                .carrierHz(scenario.radio().carrierHz())
                .build();
    }

    private Frame.Builder carrierless(ComplexCube received, SlotLayout layout) {
        Frame.Builder changed = Frame.builder(received, layout, frame.subcarrierSpacingHz())
                .array(frame.array())
                .maxDopplerHz(frame.maxDopplerHz());
        frame.maxDelayS().ifPresent(changed::maxDelayS);
        return frame.hasPriors() ? changed.priors(frame.priors()) : changed;
    }
}

package org.isacbench.api;

import java.util.List;

/** Everything behind a simulated frame. Metrics and bounds see it; estimators never do. */
public final class Truth {
    private final Scene scene;
    private final ComplexCube channel;
    private final ComplexCube data;
    private final List<Double> timeOffsetsS;
    private final double noiseVariance;

    public Truth(Scene scene, ComplexCube channel, ComplexCube data, List<Double> timeOffsetsS, double noiseVariance) {
        this.scene = scene;
        this.channel = channel;
        this.data = data;
        this.timeOffsetsS = List.copyOf(timeOffsetsS);
        this.noiseVariance = noiseVariance;
    }

    public Scene scene() {
        return scene;
    }

    /** Returns the K×N×M channel that estimators should find: the scene's, delayed by the clock offsets. */
    public ComplexCube channel() {
        return channel;
    }

    /** Returns the T×N×K data symbols, 0 where a user sends none. */
    public ComplexCube data() {
        return data;
    }

    public List<Double> timeOffsetsS() {
        return timeOffsetsS;
    }

    public double noiseVariance() {
        return noiseVariance;
    }
}

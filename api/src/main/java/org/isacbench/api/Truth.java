package org.isacbench.api;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Everything behind a simulated frame. Metrics and bounds see it; estimators never do. */
public final class Truth {
    private final Scene scene;
    private final ComplexCube channel;
    private final ComplexCube data;
    private final List<Double> timeOffsetsS;
    private final double noiseVariance;
    private final @Nullable List<ComplexCube> channelBySymbol;
    private final @Nullable List<byte[]> transportBlocks;

    public Truth(Scene scene, ComplexCube channel, ComplexCube data, List<Double> timeOffsetsS, double noiseVariance) {
        this(scene, channel, data, timeOffsetsS, noiseVariance, null, null);
    }

    private Truth(
            Scene scene,
            ComplexCube channel,
            ComplexCube data,
            List<Double> timeOffsetsS,
            double noiseVariance,
            @Nullable List<ComplexCube> channelBySymbol,
            @Nullable List<byte[]> transportBlocks) {
        this.scene = scene;
        this.channel = channel;
        this.data = data;
        this.timeOffsetsS = List.copyOf(timeOffsetsS);
        this.noiseVariance = noiseVariance;
        this.channelBySymbol = channelBySymbol;
        this.transportBlocks = transportBlocks;
    }

    /**
     * Returns the truth behind a frame whose channel varies.
     *
     * @since 1.1.0
     */
    public static Truth varying(
            Scene scene,
            List<ComplexCube> channelBySymbol,
            ComplexCube data,
            List<Double> timeOffsetsS,
            double noiseVariance) {
        ComplexCube mean = ComplexCube.mean(channelBySymbol);
        return new Truth(scene, mean, data, timeOffsetsS, noiseVariance, List.copyOf(channelBySymbol), null);
    }

    /**
     * Returns this truth with the block that each user sent through the {@link ChannelCode}.
     *
     * @since 1.1.0
     */
    public Truth withTransportBlocks(List<byte[]> blocks) {
        return new Truth(scene, channel, data, timeOffsetsS, noiseVariance, channelBySymbol, copy(blocks));
    }

    private static List<byte[]> copy(List<byte[]> blocks) {
        return blocks.stream().map(byte[]::clone).toList();
    }

    public Scene scene() {
        return scene;
    }

    /**
     * Returns the K×N×M channel that estimators should find: the scene's, delayed by the clock offsets. If it varies,
     * this is its mean over the symbols.
     */
    public ComplexCube channel() {
        return channel;
    }

    /**
     * Returns the channel of each symbol, if it varies.
     *
     * @since 1.1.0
     */
    public Optional<List<ComplexCube>> channelBySymbol() {
        return Optional.ofNullable(channelBySymbol);
    }

    /**
     * Returns a copy of each user's transport block, if the waveform is coded.
     *
     * @since 1.1.0
     */
    public Optional<List<byte[]>> transportBlocks() {
        return Optional.ofNullable(transportBlocks).map(Truth::copy);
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

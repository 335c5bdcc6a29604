package org.isacbench.api;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Everything behind a simulated frame. Metrics and bounds see it; estimators never do. */
public final class Truth {
    private final Parts parts;

    public Truth(Scene scene, ComplexCube channel, ComplexCube data, List<Double> timeOffsetsS, double noiseVariance) {
        this(new Parts(scene, channel, data, timeOffsetsS, noiseVariance));
    }

    private Truth(Parts parts) {
        this.parts = parts;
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
        Parts parts = new Parts(scene, ComplexCube.mean(channelBySymbol), data, timeOffsetsS, noiseVariance);
        parts.channelBySymbol = List.copyOf(channelBySymbol);
        return new Truth(parts);
    }

    /**
     * Returns the truth behind a frame whose channel is a sum of paths. The channel has the offsets of the users'
     * clocks and oscillators in it.
     *
     * @since 1.2.0
     */
    public static Truth ofPaths(
            Scene scene, PathChannel channel, ComplexCube data, List<Double> timeOffsetsS, double noiseVariance) {
        Parts parts = new Parts(scene, channel.mean(), data, timeOffsetsS, noiseVariance);
        parts.channelBySymbol = scene.channelBySymbol().isPresent() || channel.varies() ? channel.bySymbol() : null;
        return new Truth(parts);
    }

    /**
     * Returns this truth with the block that each user sent through the {@link ChannelCode}.
     *
     * @since 1.1.0
     */
    public Truth withTransportBlocks(List<byte[]> blocks) {
        return new Truth(parts.with(changed -> changed.transportBlocks = copy(blocks)));
    }

    private static List<byte[]> copy(List<byte[]> blocks) {
        return blocks.stream().map(byte[]::clone).toList();
    }

    public Scene scene() {
        return parts.scene;
    }

    /**
     * Returns the K×N×M channel that estimators should find: the scene's, delayed by the clock offsets. If it varies,
     * this is its mean over the symbols.
     */
    public ComplexCube channel() {
        return parts.channel;
    }

    /**
     * Returns the channel of each symbol, if it varies.
     *
     * @since 1.1.0
     */
    public Optional<List<ComplexCube>> channelBySymbol() {
        return Optional.ofNullable(parts.channelBySymbol);
    }

    /**
     * Returns a copy of each user's transport block, if the waveform is coded.
     *
     * @since 1.1.0
     */
    public Optional<List<byte[]>> transportBlocks() {
        return Optional.ofNullable(parts.transportBlocks).map(Truth::copy);
    }

    /**
     * Returns the paths that estimators should find, and the clutter: the scene's, delayed by the clock offsets.
     *
     * @since 1.2.0
     */
    public Optional<List<PropagationPath>> paths() {
        return parts.scene.paths().map(paths -> PropagationPath.delayed(paths, parts.timeOffsetsS));
    }

    /** Returns the T×N×K data symbols, 0 where a user sends none. */
    public ComplexCube data() {
        return parts.data;
    }

    public List<Double> timeOffsetsS() {
        return parts.timeOffsetsS;
    }

    public double noiseVariance() {
        return parts.noiseVariance;
    }

    private static final class Parts extends Copyable<Parts> {
        private final Scene scene;
        private final ComplexCube channel;
        private final ComplexCube data;
        private final List<Double> timeOffsetsS;
        private final double noiseVariance;
        private @Nullable List<ComplexCube> channelBySymbol;
        private @Nullable List<byte[]> transportBlocks;

        Parts(Scene scene, ComplexCube channel, ComplexCube data, List<Double> timeOffsetsS, double noiseVariance) {
            this.scene = scene;
            this.channel = channel;
            this.data = data;
            this.timeOffsetsS = List.copyOf(timeOffsetsS);
            this.noiseVariance = noiseVariance;
        }
    }
}

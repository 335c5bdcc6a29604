package org.isacbench.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The propagation environment of one trial, without clock offsets. Its frames have {@link Priors} if it has both the
 * users' positions and a region.
 */
public final class Scene {
    private final Parts parts;

    /**
     * Makes a scene on the array that was asked for, with no known scatterers.
     *
     * @param channel K×N×M frequency responses, at any scale; see {@link #referencePower}
     * @param userPositions relative to the panel
     * @param region the box in which estimators are told to expect scatterers
     */
    public Scene(ComplexCube channel, List<Position> userPositions, Region region) {
        this(of(channel).withUserPositions(userPositions).withRegion(region).parts);
    }

    private Scene(Parts parts) {
        this.parts = parts;
    }

    /**
     * Returns a scene on the array that was asked for, of which only the constant K×N×M channel is known.
     *
     * @since 1.1.0
     */
    public static Scene of(ComplexCube channel) {
        return new Scene(new Parts(channel));
    }

    /**
     * Returns a scene like {@link #of} whose channel varies.
     *
     * @param channelBySymbol K×N×M for each of the request's symbols
     * @param maxDopplerHz the limit of the shifts that estimators are told; above 0
     * @since 1.1.0
     */
    public static Scene varying(List<ComplexCube> channelBySymbol, double maxDopplerHz) {
        Radio.requirePositive("max_doppler_hz", maxDopplerHz);
        Parts parts = new Parts(ComplexCube.mean(channelBySymbol));
        parts.channelBySymbol = List.copyOf(channelBySymbol);
        parts.maxDopplerHz = maxDopplerHz;
        return new Scene(parts);
    }

    /**
     * Returns a scene whose channel is the sum of paths, clutter included. Estimators are told that the shifts lie
     * within plus or minus the limit, which is 0 for a constant channel.
     *
     * @since 1.2.0
     */
    public static Scene ofPaths(PathChannel channel, double maxDopplerHz) {
        FrameChecks.requireLimit("max_doppler_hz", maxDopplerHz);
        if (maxDopplerHz == 0 && channel.varies()) {
            throw new IllegalArgumentException("the paths move, so the limit of their shifts must be above 0");
        }
        Parts parts = new Parts(channel.mean());
        parts.channelBySymbol = maxDopplerHz > 0 ? channel.bySymbol() : null;
        parts.maxDopplerHz = maxDopplerHz;
        parts.pathChannel = channel;
        parts.propagationPaths = channel.paths();
        return new Scene(parts);
    }

    /**
     * Returns this scene with the paths against which detection is scored. Its channel stays, and may hold more.
     *
     * @since 1.2.0
     */
    public Scene withPaths(List<PropagationPath> paths) {
        return new Scene(parts.with(copy -> copy.propagationPaths = List.copyOf(paths)));
    }

    /**
     * Returns this scene with the {@link Frame#maxDelayS} of its frames.
     *
     * @since 1.2.0
     */
    public Scene withMaxDelayS(double value) {
        return new Scene(parts.with(copy -> copy.maxDelayS = OptionalDouble.of(value)));
    }

    /**
     * Returns this scene with the {@link Frame#minDopplerHz} of its frames.
     *
     * @since 1.2.0
     */
    public Scene withMinDopplerHz(double value) {
        return new Scene(parts.with(copy -> copy.minDopplerHz = value));
    }

    /**
     * Returns this scene with the {@link Frame#maxFrequencyOffsetHz} of its frames.
     *
     * @since 1.2.0
     */
    public Scene withMaxFrequencyOffsetHz(double value) {
        return new Scene(parts.with(copy -> copy.maxFrequencyOffsetHz = value));
    }

    /**
     * Returns this scene with the {@link Frame#transmitterPositions} of its frames.
     *
     * @since 1.2.0
     */
    public Scene withTransmitterPositions(List<Position> value) {
        return new Scene(parts.with(copy -> copy.transmitterPositions = List.copyOf(value)));
    }

    /**
     * Returns this scene with the users' positions relative to the array.
     *
     * @since 1.1.0
     */
    public Scene withUserPositions(List<Position> positions) {
        if (channel().shape().planes() != positions.size()) {
            throw new IllegalArgumentException(
                    "the channel is " + channel().shape() + " but there are " + positions.size() + " user positions");
        }
        return new Scene(parts.with(copy -> copy.userPositions = List.copyOf(positions)));
    }

    /**
     * Returns this scene with the box in which estimators are told to expect scatterers.
     *
     * @since 1.1.0
     */
    public Scene withRegion(Region region) {
        return new Scene(parts.with(copy -> copy.region = region));
    }

    /**
     * Returns this scene on another array than was asked for, with as many antennas. A channel that follows no
     * geometry says so with {@link AntennaArray#unknown}.
     *
     * @since 1.1.0
     */
    public Scene withArray(AntennaArray array) {
        if (channel().shape().columns() != array.antennas()) {
            throw new IllegalArgumentException("the channel is " + channel().shape() + " but the array is " + array);
        }
        return new Scene(parts.with(copy -> copy.array = array));
    }

    /** Returns this scene with the points against which localisation is scored. */
    public Scene withScatterers(List<Position> points) {
        Parts changed = parts.copy();
        changed.scatterers = List.copyOf(points);
        changed.paths = null;
        return new Scene(changed);
    }

    /** Returns this scene with its scatterers and the paths whose sum is exactly its channel, as bounds need. */
    public Scene withPointPaths(List<Position> points, List<PointPath> pointPaths) {
        Parts changed = parts.copy();
        changed.scatterers = List.copyOf(points);
        changed.paths = List.copyOf(pointPaths);
        return new Scene(changed);
    }

    /**
     * Returns this scene with the places at which an estimator may put a point without being charged, though it need
     * not find them. Real geometry has both kinds beside its {@link #scatterers}.
     *
     * @param reflectors real bounces, however faint or hard to locate
     * @param ghosts for each path, the point by which a single bounce in front of the array would look the same
     * @since 1.2.0
     */
    public Scene withReflectors(List<Position> reflectors, List<Position> ghosts) {
        return new Scene(parts.with(copy -> {
            copy.reflectors = List.copyOf(reflectors);
            copy.ghosts = List.copyOf(ghosts);
        }));
    }

    /**
     * Returns the real bounces that were given to {@link #withReflectors}, or none.
     *
     * @since 1.2.0
     */
    public List<Position> reflectors() {
        return parts.reflectors;
    }

    /**
     * Returns the ghosts, if they were given to {@link #withReflectors}.
     *
     * @since 1.2.0
     */
    public Optional<List<Position>> ghosts() {
        return Optional.ofNullable(parts.ghosts);
    }

    /** Returns this scene with a stated {@link #referencePower}, such as 1 if it is normalised in expectation. */
    public Scene withReferencePower(double power) {
        if (!(power > 0) || Double.isInfinite(power)) {
            throw new IllegalArgumentException("the reference power must be positive and finite, not " + power);
        }
        return new Scene(parts.with(copy -> copy.statedPower = power));
    }

    /**
     * Returns this scene with the noise variance of a link budget, on the channel's scale. The scenario's SNR then has
     * no part.
     *
     * @since 1.2.0
     */
    public Scene withNoiseVariance(double variance) {
        Radio.requirePositive("the noise variance", variance);
        return new Scene(parts.with(copy -> copy.noiseVariance = OptionalDouble.of(variance)));
    }

    /**
     * Returns the noise variance, if the model sets it in place of the scenario's SNR.
     *
     * @since 1.2.0
     */
    public OptionalDouble noiseVariance() {
        return parts.noiseVariance;
    }

    /** Returns the K×N×M channel; if it varies, its mean over the symbols. */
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
     * Returns the limit of the Doppler shifts; 0 for a constant channel.
     *
     * @since 1.1.0
     */
    public double maxDopplerHz() {
        return parts.maxDopplerHz;
    }

    /**
     * Returns the array, if it is not the one that was asked for.
     *
     * @since 1.1.0
     */
    public Optional<AntennaArray> array() {
        return Optional.ofNullable(parts.array);
    }

    /**
     * Returns the power that the SNR refers to: the noise variance is 10^(-SNR/10) times this. Unless the model states
     * one, it is the channel's mean power over symbols, users, subcarriers and antennas.
     */
    public double referencePower() {
        if (parts.statedPower != null) {
            return parts.statedPower;
        }
        List<ComplexCube> cubes = channelBySymbol().orElse(List.of(channel()));
        return cubes.stream().mapToDouble(ComplexCube::energy).sum()
                / cubes.size()
                / channel().shape().size();
    }

    /** Returns a position for each user, or none if they are unknown. */
    public List<Position> userPositions() {
        return parts.userPositions;
    }

    /**
     * Says whether {@link #region} can be called.
     *
     * @since 1.1.0
     */
    public boolean hasRegion() {
        return parts.region != null;
    }

    /**
     * Returns the box in which scatterers are expected.
     *
     * @throws IllegalStateException unless {@link #hasRegion}
     */
    public Region region() {
        if (parts.region == null) {
            throw new IllegalStateException("this scene has no region; ask hasRegion() first");
        }
        return parts.region;
    }

    public Optional<List<Position>> scatterers() {
        return Optional.ofNullable(parts.scatterers);
    }

    public Optional<List<PointPath>> pointPaths() {
        return Optional.ofNullable(parts.paths);
    }

    /**
     * Returns the paths, if they are known. Those slower than {@link #minDopplerHz} are clutter.
     *
     * @since 1.2.0
     */
    public Optional<List<PropagationPath>> paths() {
        return Optional.ofNullable(parts.propagationPaths);
    }

    /**
     * Returns the channel of a scene that was made {@link #ofPaths of paths}.
     *
     * @since 1.2.0
     */
    public Optional<PathChannel> pathChannel() {
        return Optional.ofNullable(parts.pathChannel);
    }

    /**
     * Returns the {@link Frame#maxDelayS} of its frames.
     *
     * @since 1.2.0
     */
    public OptionalDouble maxDelayS() {
        return parts.maxDelayS;
    }

    /**
     * Returns the {@link Frame#minDopplerHz} of its frames.
     *
     * @since 1.2.0
     */
    public double minDopplerHz() {
        return parts.minDopplerHz;
    }

    /**
     * Returns the {@link Frame#maxFrequencyOffsetHz} of its frames.
     *
     * @since 1.2.0
     */
    public double maxFrequencyOffsetHz() {
        return parts.maxFrequencyOffsetHz;
    }

    /**
     * Returns the {@link Frame#transmitterPositions} of its frames.
     *
     * @since 1.2.0
     */
    public List<Position> transmitterPositions() {
        return parts.transmitterPositions;
    }

    private static final class Parts extends Copyable<Parts> {
        private final ComplexCube channel;
        private @Nullable List<ComplexCube> channelBySymbol;
        private double maxDopplerHz;
        private @Nullable AntennaArray array;
        private List<Position> userPositions = List.of();
        private @Nullable Region region;
        private @Nullable List<Position> scatterers;
        private List<Position> reflectors = List.of();
        private @Nullable List<Position> ghosts;
        private @Nullable List<PointPath> paths;
        private @Nullable Double statedPower;
        private OptionalDouble noiseVariance = OptionalDouble.empty();
        private @Nullable PathChannel pathChannel;
        private @Nullable List<PropagationPath> propagationPaths;
        private OptionalDouble maxDelayS = OptionalDouble.empty();
        private double minDopplerHz;
        private double maxFrequencyOffsetHz;
        private List<Position> transmitterPositions = List.of();

        Parts(ComplexCube channel) {
            this.channel = channel;
        }
    }
}

package org.isacbench.api;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The propagation environment of one trial, without clock offsets. */
public final class Scene {
    private final ComplexCube channel;
    private final List<Position> userPositions;
    private final Region region;
    private final @Nullable List<Position> scatterers;
    private final @Nullable List<PointPath> paths;
    private final @Nullable Double statedPower;

    /**
     * Makes a scene with no known scatterers.
     *
     * @param channel K×N×M frequency responses, at any scale; see {@link #referencePower}
     * @param userPositions relative to the panel
     * @param region the box in which estimators are told to expect scatterers
     */
    public Scene(ComplexCube channel, List<Position> userPositions, Region region) {
        this(channel, userPositions, region, null, null, null);
    }

    private Scene(
            ComplexCube channel,
            List<Position> userPositions,
            Region region,
            @Nullable List<Position> scatterers,
            @Nullable List<PointPath> paths,
            @Nullable Double statedPower) {
        if (channel.shape().planes() != userPositions.size()) {
            throw new IllegalArgumentException(
                    "the channel is " + channel.shape() + " but there are " + userPositions.size() + " user positions");
        }
        this.channel = channel;
        this.userPositions = List.copyOf(userPositions);
        this.region = region;
        this.scatterers = scatterers;
        this.paths = paths;
        this.statedPower = statedPower;
    }

    /** Returns this scene with the points against which localisation is scored. */
    public Scene withScatterers(List<Position> points) {
        return new Scene(channel, userPositions, region, List.copyOf(points), null, statedPower);
    }

    /** Returns this scene with its scatterers and the paths whose sum is exactly its channel, as bounds need. */
    public Scene withPointPaths(List<Position> points, List<PointPath> pointPaths) {
        return new Scene(channel, userPositions, region, List.copyOf(points), List.copyOf(pointPaths), statedPower);
    }

    /** Returns this scene with a stated {@link #referencePower}, such as 1 if it is normalised in expectation. */
    public Scene withReferencePower(double power) {
        if (!(power > 0) || Double.isInfinite(power)) {
            throw new IllegalArgumentException("the reference power must be positive and finite, not " + power);
        }
        return new Scene(channel, userPositions, region, scatterers, paths, power);
    }

    public ComplexCube channel() {
        return channel;
    }

    /**
     * Returns the power that the SNR refers to: the noise variance is 10^(-SNR/10) times this. Unless the model states
     * one, it is the channel's mean power over users, subcarriers and antennas.
     */
    public double referencePower() {
        return statedPower != null
                ? statedPower
                : channel.energy() / channel.shape().size();
    }

    public List<Position> userPositions() {
        return userPositions;
    }

    public Region region() {
        return region;
    }

    public Optional<List<Position>> scatterers() {
        return Optional.ofNullable(scatterers);
    }

    public Optional<List<PointPath>> pointPaths() {
        return Optional.ofNullable(paths);
    }
}

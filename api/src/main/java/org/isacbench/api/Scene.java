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

    /**
     * Makes a scene with no known scatterers.
     *
     * @param channel K×N×M frequency responses. The noise variance is 10^(-SNR/10) times {@link #meanPower}, so
     *     a model that gives every user a mean power of 1 gives every user the stated SNR
     * @param userPositions relative to the panel
     * @param region the box in which estimators are told to expect scatterers
     */
    public Scene(ComplexCube channel, List<Position> userPositions, Region region) {
        this(channel, userPositions, region, null, null);
    }

    private Scene(
            ComplexCube channel,
            List<Position> userPositions,
            Region region,
            @Nullable List<Position> scatterers,
            @Nullable List<PointPath> paths) {
        if (channel.shape().planes() != userPositions.size()) {
            throw new IllegalArgumentException(
                    "the channel is " + channel.shape() + " but there are " + userPositions.size() + " user positions");
        }
        this.channel = channel;
        this.userPositions = List.copyOf(userPositions);
        this.region = region;
        this.scatterers = scatterers;
        this.paths = paths;
    }

    /** Returns this scene with the points against which localisation is scored. */
    public Scene withScatterers(List<Position> points) {
        return new Scene(channel, userPositions, region, List.copyOf(points), null);
    }

    /** Returns this scene with its scatterers and the paths whose sum is exactly its channel, as bounds need. */
    public Scene withPointPaths(List<Position> points, List<PointPath> pointPaths) {
        return new Scene(channel, userPositions, region, List.copyOf(points), List.copyOf(pointPaths));
    }

    public ComplexCube channel() {
        return channel;
    }

    /** Returns the channel's mean power over users, subcarriers and antennas. */
    public double meanPower() {
        return channel.energy() / channel.shape().size();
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

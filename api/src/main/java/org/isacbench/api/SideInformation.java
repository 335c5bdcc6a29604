package org.isacbench.api;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parts of the truth that an estimator has declared it needs. It holds no reference to the rest. */
public final class SideInformation {
    /** A part of the truth that can be asked for. */
    public enum Kind {
        CHANNEL,
        USER_POSITIONS,
        TIME_OFFSETS,
        NOISE_VARIANCE
    }

    /** What an ordinary estimator gets. */
    public static final SideInformation NONE = new SideInformation(null, null, null, null, null);

    private final @Nullable ComplexCube channel;
    private final @Nullable List<ComplexCube> channelBySymbol;
    private final @Nullable List<Position> userPositions;
    private final @Nullable List<Double> timeOffsetsS;
    private final @Nullable Double noiseVariance;

    private SideInformation(
            @Nullable ComplexCube channel,
            @Nullable List<ComplexCube> channelBySymbol,
            @Nullable List<Position> userPositions,
            @Nullable List<Double> timeOffsetsS,
            @Nullable Double noiseVariance) {
        this.channel = channel;
        this.channelBySymbol = channelBySymbol;
        this.userPositions = userPositions;
        this.timeOffsetsS = timeOffsetsS;
        this.noiseVariance = noiseVariance;
    }

    /** Returns the named parts of the truth. */
    public static SideInformation of(Truth truth, Set<Kind> kinds) {
        return new SideInformation(
                kinds.contains(Kind.CHANNEL) ? truth.channel() : null,
                kinds.contains(Kind.CHANNEL) ? truth.channelBySymbol().orElse(null) : null,
                kinds.contains(Kind.USER_POSITIONS) ? truth.scene().userPositions() : null,
                kinds.contains(Kind.TIME_OFFSETS) ? truth.timeOffsetsS() : null,
                kinds.contains(Kind.NOISE_VARIANCE) ? truth.noiseVariance() : null);
    }

    /** Returns the K×N×M channel, clock offsets included; if it varies, its mean over the symbols. */
    public ComplexCube channel() {
        return granted(channel, Kind.CHANNEL);
    }

    /**
     * Returns the channel of each symbol, if it varies. It comes with {@link Kind#CHANNEL}.
     *
     * @since 1.1.0
     */
    public Optional<List<ComplexCube>> channelBySymbol() {
        granted(channel, Kind.CHANNEL);
        return Optional.ofNullable(channelBySymbol);
    }

    /** Returns a position for each user, or none if the scene has none. */
    public List<Position> userPositions() {
        return granted(userPositions, Kind.USER_POSITIONS);
    }

    public List<Double> timeOffsetsS() {
        return granted(timeOffsetsS, Kind.TIME_OFFSETS);
    }

    public double noiseVariance() {
        return granted(noiseVariance, Kind.NOISE_VARIANCE);
    }

    private static <T> T granted(@Nullable T value, Kind kind) {
        if (value == null) {
            throw new IllegalStateException(kind + " was not granted; declare it in the provider's sideInformation()");
        }
        return value;
    }
}

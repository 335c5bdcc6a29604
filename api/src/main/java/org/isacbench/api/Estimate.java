package org.isacbench.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** An estimator's answer. Leave out what was not estimated: the metrics that need it are then absent. */
public final class Estimate {
    private final ComplexCube channel;
    private final @Nullable List<ComplexCube> channelBySymbol;
    private final ComplexCube data;
    private final @Nullable RealCube dataVariance;
    private final @Nullable RealCube bitLlrs;
    private final @Nullable List<Position> scatterers;
    private final @Nullable List<Covariance> scattererCovariances;
    private final @Nullable List<Position> userPositions;
    private final @Nullable List<Double> timeOffsetsS;
    private final OptionalDouble noiseVariance;
    private final OptionalInt iterations;
    private final OptionalDouble runtimeS;

    private Estimate(Builder builder) {
        channel = builder.channel;
        channelBySymbol = builder.channelBySymbol;
        data = builder.data;
        dataVariance = builder.dataVariance;
        bitLlrs = builder.bitLlrs;
        scatterers = builder.scatterers;
        scattererCovariances = builder.scattererCovariances;
        userPositions = builder.userPositions;
        timeOffsetsS = builder.timeOffsetsS;
        noiseVariance = builder.noiseVariance;
        iterations = builder.iterations;
        runtimeS = builder.runtimeS;
    }

    /**
     * Starts an estimate.
     *
     * @param channel K×N×M, on all subcarriers, clock offsets included
     * @param data T×N×K posterior means, 0 where a user sends none
     */
    public static Builder builder(ComplexCube channel, ComplexCube data) {
        return new Builder(channel, null, data);
    }

    /**
     * Starts an estimate of a channel that varies.
     *
     * @param channelBySymbol K×N×M for each of the frame's symbols
     * @param data as for {@link #builder}
     * @since 1.1.0
     */
    public static Builder varying(List<ComplexCube> channelBySymbol, ComplexCube data) {
        return new Builder(ComplexCube.mean(channelBySymbol), List.copyOf(channelBySymbol), data);
    }

    /** Returns the channel; if it varies, its mean over the symbols. */
    public ComplexCube channel() {
        return channel;
    }

    /**
     * Returns the channel of each symbol, if it was estimated so. Otherwise {@link #channel} stands for every symbol.
     *
     * @since 1.1.0
     */
    public Optional<List<ComplexCube>> channelBySymbol() {
        return Optional.ofNullable(channelBySymbol);
    }

    public ComplexCube data() {
        return data;
    }

    /** Returns the T×N×K posterior variances of the data. */
    public Optional<RealCube> dataVariance() {
        return Optional.ofNullable(dataVariance);
    }

    /** Returns ln P(bit = 0) / P(bit = 1) as T×N×(K·B), with bit b of user k at k·B + b; see {@link Modulation}. */
    public Optional<RealCube> bitLlrs() {
        return Optional.ofNullable(bitLlrs);
    }

    /** Returns the scatterers. An empty list claims that there are none; an absent one claims nothing. */
    public Optional<List<Position>> scatterers() {
        return Optional.ofNullable(scatterers);
    }

    /** Returns the uncertainty of each of {@link #scatterers}. */
    public Optional<List<Covariance>> scattererCovariances() {
        return Optional.ofNullable(scattererCovariances);
    }

    public Optional<List<Position>> userPositions() {
        return Optional.ofNullable(userPositions);
    }

    public Optional<List<Double>> timeOffsetsS() {
        return Optional.ofNullable(timeOffsetsS);
    }

    public OptionalDouble noiseVariance() {
        return noiseVariance;
    }

    public OptionalInt iterations() {
        return iterations;
    }

    /** Returns the time that the estimator measured itself; see {@link Builder#runtimeS}. */
    public OptionalDouble runtimeS() {
        return runtimeS;
    }

    /** Collects the optional parts of an estimate. */
    public static final class Builder {
        private final ComplexCube channel;
        private final @Nullable List<ComplexCube> channelBySymbol;
        private final ComplexCube data;
        private @Nullable RealCube dataVariance;
        private @Nullable RealCube bitLlrs;
        private @Nullable List<Position> scatterers;
        private @Nullable List<Covariance> scattererCovariances;
        private @Nullable List<Position> userPositions;
        private @Nullable List<Double> timeOffsetsS;
        private OptionalDouble noiseVariance = OptionalDouble.empty();
        private OptionalInt iterations = OptionalInt.empty();
        private OptionalDouble runtimeS = OptionalDouble.empty();

        private Builder(ComplexCube channel, @Nullable List<ComplexCube> channelBySymbol, ComplexCube data) {
            this.channel = channel;
            this.channelBySymbol = channelBySymbol;
            this.data = data;
        }

        public Builder dataVariance(RealCube value) {
            dataVariance = value;
            return this;
        }

        public Builder bitLlrs(RealCube value) {
            bitLlrs = value;
            return this;
        }

        public Builder scatterers(List<Position> positions) {
            scatterers = List.copyOf(positions);
            scattererCovariances = null;
            return this;
        }

        public Builder scatterers(List<Position> positions, List<Covariance> covariances) {
            if (positions.size() != covariances.size()) {
                throw new IllegalArgumentException(
                        positions.size() + " scatterers have " + covariances.size() + " covariances");
            }
            scatterers = List.copyOf(positions);
            scattererCovariances = List.copyOf(covariances);
            return this;
        }

        public Builder userPositions(List<Position> value) {
            userPositions = List.copyOf(value);
            return this;
        }

        public Builder timeOffsetsS(List<Double> value) {
            timeOffsetsS = List.copyOf(value);
            return this;
        }

        public Builder noiseVariance(double value) {
            noiseVariance = OptionalDouble.of(value);
            return this;
        }

        public Builder iterations(int value) {
            iterations = OptionalInt.of(value);
            return this;
        }

        /**
         * States the wall time of the whole estimation, which then counts in place of the call's if it is shorter. This
         * is only for bridges to other processes, whose transport is no part of the algorithm.
         */
        public Builder runtimeS(double value) {
            if (!Double.isFinite(value) || value < 0) {
                throw new IllegalArgumentException("a run time must be finite and not negative, but is " + value);
            }
            runtimeS = OptionalDouble.of(value);
            return this;
        }

        public Estimate build() {
            return new Estimate(this);
        }
    }
}

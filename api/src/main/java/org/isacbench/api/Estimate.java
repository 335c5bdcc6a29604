package org.isacbench.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An estimator's answer. Leave out what was not estimated: the metrics that need it are then absent. */
public final class Estimate {
    private final @Nullable ComplexCube channel;
    private final @Nullable List<ComplexCube> channelBySymbol;
    private final @Nullable ComplexCube data;
    private final @Nullable RealCube dataVariance;
    private final @Nullable RealCube bitLlrs;
    private final @Nullable List<Position> scatterers;
    private final @Nullable List<Covariance> scattererCovariances;
    private final @Nullable List<Position> userPositions;
    private final @Nullable List<Double> timeOffsetsS;
    private final OptionalDouble noiseVariance;
    private final OptionalInt iterations;
    private final OptionalDouble runtimeS;
    private final OptionalDouble cpuTimeS;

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
        cpuTimeS = builder.cpuTimeS;
    }

    /**
     * Starts an estimate.
     *
     * @param channel K×N×M, on all subcarriers, clock offsets included
     * @param data T×N×K posterior means, 0 where a user sends none
     */
    public static Builder builder(ComplexCube channel, ComplexCube data) {
        return partial().channel(channel).data(data);
    }

    /**
     * Starts an estimate of a channel that varies.
     *
     * @param channelBySymbol K×N×M for each of the frame's symbols
     * @param data as for {@link #builder}
     * @since 1.1.0
     */
    public static Builder varying(List<ComplexCube> channelBySymbol, ComplexCube data) {
        return partial().channelBySymbol(channelBySymbol).data(data);
    }

    /**
     * Starts an estimate that may lack the channel, the data or both. The harness completes a channel that has neither
     * data nor bit ratios with its standard detector, and marks the estimator. Scatterers alone are scored for
     * localisation, and bit ratios alone for the link. Gaussian data have no bits, so a receiver that gives only
     * those leaves the estimate empty there, which fails the trial.
     *
     * @since 1.1.0
     */
    public static Builder partial() {
        return new Builder();
    }

    /**
     * Starts an estimate that has all the parts of this one.
     *
     * @since 1.1.0
     */
    public Builder toBuilder() {
        Builder copy = new Builder();
        copy.channel = channel;
        copy.channelBySymbol = channelBySymbol;
        copy.data = data;
        copy.dataVariance = dataVariance;
        copy.bitLlrs = bitLlrs;
        copy.scatterers = scatterers;
        copy.scattererCovariances = scattererCovariances;
        copy.userPositions = userPositions;
        copy.timeOffsetsS = timeOffsetsS;
        copy.noiseVariance = noiseVariance;
        copy.iterations = iterations;
        copy.runtimeS = runtimeS;
        copy.cpuTimeS = cpuTimeS;
        return copy;
    }

    /**
     * Says whether there is a {@link #channel}, which only a {@link #partial} estimate can lack.
     *
     * @since 1.1.0
     */
    public boolean hasChannel() {
        return channel != null;
    }

    /**
     * Says whether there are {@link #data}, which only a {@link #partial} estimate can lack.
     *
     * @since 1.1.0
     */
    public boolean hasData() {
        return data != null;
    }

    /**
     * Says whether it has none of the parts that are scored.
     *
     * @since 1.1.0
     */
    public boolean isEmpty() {
        return Stream.of(channel, data, bitLlrs, scatterers, userPositions, timeOffsetsS)
                .allMatch(Objects::isNull);
    }

    /**
     * Returns the channel; if it varies, its mean over the symbols.
     *
     * @throws IllegalStateException unless it {@link #hasChannel has one}
     */
    public ComplexCube channel() {
        if (channel == null) {
            throw new IllegalStateException("this partial estimate has no channel");
        }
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

    /**
     * Returns the T×N×K posterior means of the data.
     *
     * @throws IllegalStateException unless it {@link #hasData has them}
     */
    public ComplexCube data() {
        if (data == null) {
            throw new IllegalStateException("this partial estimate has no data");
        }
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

    /**
     * Returns the CPU time that the estimator measured itself; see {@link Builder#cpuTimeS}.
     *
     * @since 1.1.0
     */
    public OptionalDouble cpuTimeS() {
        return cpuTimeS;
    }

    /** Collects the optional parts of an estimate. */
    public static final class Builder {
        private @Nullable ComplexCube channel;
        private @Nullable List<ComplexCube> channelBySymbol;
        private @Nullable ComplexCube data;
        private @Nullable RealCube dataVariance;
        private @Nullable RealCube bitLlrs;
        private @Nullable List<Position> scatterers;
        private @Nullable List<Covariance> scattererCovariances;
        private @Nullable List<Position> userPositions;
        private @Nullable List<Double> timeOffsetsS;
        private OptionalDouble noiseVariance = OptionalDouble.empty();
        private OptionalInt iterations = OptionalInt.empty();
        private OptionalDouble runtimeS = OptionalDouble.empty();
        private OptionalDouble cpuTimeS = OptionalDouble.empty();

        private Builder() {}

        /**
         * Sets one K×N×M channel for all symbols, with the clock offsets in it.
         *
         * @since 1.1.0
         */
        public Builder channel(ComplexCube value) {
            channel = Objects.requireNonNull(value, "the channel is null");
            channelBySymbol = null;
            return this;
        }

        /**
         * Sets a K×N×M channel for each of the frame's symbols.
         *
         * @since 1.1.0
         */
        public Builder channelBySymbol(List<ComplexCube> values) {
            channel = ComplexCube.mean(values);
            channelBySymbol = List.copyOf(values);
            return this;
        }

        /**
         * Sets the T×N×K posterior means, 0 where a user sends none.
         *
         * @since 1.1.0
         */
        public Builder data(ComplexCube value) {
            data = Objects.requireNonNull(value, "the data are null");
            return this;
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
            runtimeS = duration(value);
            return this;
        }

        /**
         * States the CPU time that another process spent on the estimation. It counts only with {@link #runtimeS}.
         *
         * @since 1.1.0
         */
        public Builder cpuTimeS(double value) {
            cpuTimeS = duration(value);
            return this;
        }

        private static OptionalDouble duration(double value) {
            if (!Double.isFinite(value) || value < 0) {
                throw new IllegalArgumentException("a run time must be finite and not negative, but is " + value);
            }
            return OptionalDouble.of(value);
        }

        public Estimate build() {
            return new Estimate(this);
        }
    }
}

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
    private final Parts parts;

    private Estimate(Parts parts) {
        this.parts = parts;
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
     * data nor LLRs with its standard detector, and marks the estimator. Scatterers alone are scored for
     * localisation, paths alone for detection, and LLRs alone for the link. Gaussian data have no bits, so a receiver
     * that gives only those leaves the estimate empty there, which fails the trial.
     *
     * @since 1.1.0
     */
    public static Builder partial() {
        return new Builder(new Parts());
    }

    /**
     * Starts an estimate that has all the parts of this one.
     *
     * @since 1.1.0
     */
    public Builder toBuilder() {
        return new Builder(parts.copy());
    }

    /**
     * Says whether there is a {@link #channel}, which only a {@link #partial} estimate can lack.
     *
     * @since 1.1.0
     */
    public boolean hasChannel() {
        return parts.channel != null;
    }

    /**
     * Says whether there are {@link #data}, which only a {@link #partial} estimate can lack.
     *
     * @since 1.1.0
     */
    public boolean hasData() {
        return parts.data != null;
    }

    /**
     * Says whether it has none of the parts that are scored.
     *
     * @since 1.1.0
     */
    public boolean isEmpty() {
        return Stream.of(
                        parts.channel,
                        parts.data,
                        parts.bitLlrs,
                        parts.scatterers,
                        parts.userPositions,
                        parts.timeOffsetsS,
                        parts.paths)
                .allMatch(Objects::isNull);
    }

    /**
     * Returns the channel; if it varies, its mean over the symbols.
     *
     * @throws IllegalStateException unless it {@link #hasChannel has one}
     */
    public ComplexCube channel() {
        if (parts.channel == null) {
            throw new IllegalStateException("this partial estimate has no channel");
        }
        return parts.channel;
    }

    /**
     * Returns the channel of each symbol, if it was estimated so. Otherwise {@link #channel} stands for every symbol.
     *
     * @since 1.1.0
     */
    public Optional<List<ComplexCube>> channelBySymbol() {
        return Optional.ofNullable(parts.channelBySymbol);
    }

    /**
     * Returns the T×N×K posterior means of the data.
     *
     * @throws IllegalStateException unless it {@link #hasData has them}
     */
    public ComplexCube data() {
        if (parts.data == null) {
            throw new IllegalStateException("this partial estimate has no data");
        }
        return parts.data;
    }

    /** Returns the T×N×K posterior variances of the data. */
    public Optional<RealCube> dataVariance() {
        return Optional.ofNullable(parts.dataVariance);
    }

    /** Returns ln P(bit = 0) / P(bit = 1) as T×N×(K·B), with bit b of user k at k·B + b; see {@link Modulation}. */
    public Optional<RealCube> bitLlrs() {
        return Optional.ofNullable(parts.bitLlrs);
    }

    /** Returns the scatterers. An empty list claims that there are none; an absent one claims nothing. */
    public Optional<List<Position>> scatterers() {
        return Optional.ofNullable(parts.scatterers);
    }

    /** Returns the uncertainty of each of {@link #scatterers}. */
    public Optional<List<Covariance>> scattererCovariances() {
        return Optional.ofNullable(parts.scattererCovariances);
    }

    /**
     * Returns the paths. An empty list claims that there are none; an absent one claims nothing.
     *
     * @since 1.2.0
     */
    public Optional<List<PropagationPath>> paths() {
        return Optional.ofNullable(parts.paths);
    }

    public Optional<List<Position>> userPositions() {
        return Optional.ofNullable(parts.userPositions);
    }

    public Optional<List<Double>> timeOffsetsS() {
        return Optional.ofNullable(parts.timeOffsetsS);
    }

    public OptionalDouble noiseVariance() {
        return parts.noiseVariance;
    }

    public OptionalInt iterations() {
        return parts.iterations;
    }

    /** Returns the time that the estimator measured itself; see {@link Builder#runtimeS}. */
    public OptionalDouble runtimeS() {
        return parts.runtimeS;
    }

    /**
     * Returns the CPU time that the estimator measured itself; see {@link Builder#cpuTimeS}.
     *
     * @since 1.1.0
     */
    public OptionalDouble cpuTimeS() {
        return parts.cpuTimeS;
    }

    /** Collects the optional parts of an estimate. */
    public static final class Builder {
        private final Parts parts;

        private Builder(Parts parts) {
            this.parts = parts;
        }

        /**
         * Sets one K×N×M channel for all symbols, with the clock offsets in it.
         *
         * @since 1.1.0
         */
        public Builder channel(ComplexCube value) {
            parts.channel = Objects.requireNonNull(value, "the channel is null");
            parts.channelBySymbol = null;
            return this;
        }

        /**
         * Sets a K×N×M channel for each of the frame's symbols.
         *
         * @since 1.1.0
         */
        public Builder channelBySymbol(List<ComplexCube> values) {
            parts.channel = ComplexCube.mean(values);
            parts.channelBySymbol = List.copyOf(values);
            return this;
        }

        /**
         * Sets the T×N×K posterior means, 0 where a user sends none.
         *
         * @since 1.1.0
         */
        public Builder data(ComplexCube value) {
            parts.data = Objects.requireNonNull(value, "the data are null");
            return this;
        }

        /**
         * Sets the paths that were found. They are scored for detection, and do not stand for a channel.
         *
         * @since 1.2.0
         */
        public Builder paths(List<PropagationPath> value) {
            parts.paths = List.copyOf(value);
            return this;
        }

        /**
         * Sets the channel to a sum of paths, clutter included, without holding every symbol's response. It does not
         * set the {@link #paths}.
         *
         * @since 1.2.0
         */
        public Builder pathChannel(PathChannel value) {
            parts.channel = value.mean();
            parts.channelBySymbol = value.varies() ? value.bySymbol() : null;
            return this;
        }

        public Builder dataVariance(RealCube value) {
            parts.dataVariance = value;
            return this;
        }

        public Builder bitLlrs(RealCube value) {
            parts.bitLlrs = value;
            return this;
        }

        public Builder scatterers(List<Position> positions) {
            parts.scatterers = List.copyOf(positions);
            parts.scattererCovariances = null;
            return this;
        }

        public Builder scatterers(List<Position> positions, List<Covariance> covariances) {
            if (positions.size() != covariances.size()) {
                throw new IllegalArgumentException(
                        positions.size() + " scatterers have " + covariances.size() + " covariances");
            }
            parts.scatterers = List.copyOf(positions);
            parts.scattererCovariances = List.copyOf(covariances);
            return this;
        }

        public Builder userPositions(List<Position> value) {
            parts.userPositions = List.copyOf(value);
            return this;
        }

        public Builder timeOffsetsS(List<Double> value) {
            parts.timeOffsetsS = List.copyOf(value);
            return this;
        }

        public Builder noiseVariance(double value) {
            parts.noiseVariance = OptionalDouble.of(value);
            return this;
        }

        public Builder iterations(int value) {
            parts.iterations = OptionalInt.of(value);
            return this;
        }

        /**
         * States the wall time of the whole estimation, which then counts in place of the call's if it is shorter. This
         * is only for bridges to other processes, whose transport is no part of the algorithm.
         */
        public Builder runtimeS(double value) {
            parts.runtimeS = duration(value);
            return this;
        }

        /**
         * States the CPU time that another process spent on the estimation. It counts only with {@link #runtimeS}.
         *
         * @since 1.1.0
         */
        public Builder cpuTimeS(double value) {
            parts.cpuTimeS = duration(value);
            return this;
        }

        private static OptionalDouble duration(double value) {
            if (!Double.isFinite(value) || value < 0) {
                throw new IllegalArgumentException("a run time must be finite and not negative, but is " + value);
            }
            return OptionalDouble.of(value);
        }

        public Estimate build() {
            return new Estimate(parts.copy());
        }
    }

    private static final class Parts extends Copyable<Parts> {
        private @Nullable ComplexCube channel;
        private @Nullable List<ComplexCube> channelBySymbol;
        private @Nullable ComplexCube data;
        private @Nullable RealCube dataVariance;
        private @Nullable RealCube bitLlrs;
        private @Nullable List<Position> scatterers;
        private @Nullable List<Covariance> scattererCovariances;
        private @Nullable List<Position> userPositions;
        private @Nullable List<Double> timeOffsetsS;
        private @Nullable List<PropagationPath> paths;
        private OptionalDouble noiseVariance = OptionalDouble.empty();
        private OptionalInt iterations = OptionalInt.empty();
        private OptionalDouble runtimeS = OptionalDouble.empty();
        private OptionalDouble cpuTimeS = OptionalDouble.empty();
    }
}

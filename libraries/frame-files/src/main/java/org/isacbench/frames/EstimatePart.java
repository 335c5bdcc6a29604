package org.isacbench.frames;

import static org.isacbench.frames.NamedArray.BIT_LLRS;
import static org.isacbench.frames.NamedArray.CHANNEL;
import static org.isacbench.frames.NamedArray.CHANNEL_BY_SYMBOL;
import static org.isacbench.frames.NamedArray.DATA;
import static org.isacbench.frames.NamedArray.DATA_VARIANCE;
import static org.isacbench.frames.NamedArray.ITERATIONS;
import static org.isacbench.frames.NamedArray.NOISE_VARIANCE;
import static org.isacbench.frames.NamedArray.PATH_DELAY_S;
import static org.isacbench.frames.NamedArray.SCATTERERS;
import static org.isacbench.frames.NamedArray.SCATTERER_COVARIANCES;
import static org.isacbench.frames.NamedArray.TIME_OFFSETS;
import static org.isacbench.frames.NamedArray.USER_POSITIONS;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Covariance;
import org.isacbench.api.Estimate;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.RealCube;

/** Ties a named array to its part of an {@link Estimate}, so that reading, writing and checking go through one list. */
record EstimatePart<T>(
        NamedArray array,
        Type<T> type,
        Function<Estimate, Optional<T>> getter,
        BiConsumer<Estimate.Builder, T> setter) {
    private static final Type<ComplexCube> COMPLEX_CUBE =
            new Type<>(ArrayInput::complexCube, ArrayOutput::cube, EstimateChecks::cube);
    private static final Type<RealCube> REAL_CUBE =
            new Type<>(ArrayInput::realCube, ArrayOutput::cube, EstimateChecks::cube);
    private static final Type<List<ComplexCube>> CUBES =
            new Type<>(ArrayInput::complexCubes, ArrayOutput::cubes, EstimateChecks::cubes);
    private static final Type<List<Position>> POSITIONS =
            new Type<>(ArrayInput::positions, ArrayOutput::positions, EstimateChecks::positions);
    private static final Type<List<Covariance>> COVARIANCES =
            new Type<>(ArrayInput::covariances, ArrayOutput::covariances, EstimateChecks::covariances);
    private static final Type<List<Double>> VECTOR =
            new Type<>(ArrayInput::vector, ArrayOutput::vector, EstimateChecks::vector);
    private static final Type<Double> SCALAR =
            new Type<>(ArrayInput::scalar, ArrayOutput::scalar, EstimateChecks::scalar);
    private static final Type<List<PropagationPath>> PATHS = new Type<>(
            (in, name) -> PathArrays.read(in),
            (out, name, paths) -> PathArrays.write(out, paths),
            (checks, name, paths) -> PathArrays.check(checks, paths));

    /** In the order of a file. */
    static final List<EstimatePart<?>> ALL = List.of(
            new EstimatePart<>(
                    CHANNEL,
                    COMPLEX_CUBE,
                    e -> Optional.of(e).filter(Estimate::hasChannel).map(Estimate::channel),
                    Estimate.Builder::channel),
            new EstimatePart<>(CHANNEL_BY_SYMBOL, CUBES, Estimate::channelBySymbol, Estimate.Builder::channelBySymbol),
            new EstimatePart<>(
                    DATA,
                    COMPLEX_CUBE,
                    e -> Optional.of(e).filter(Estimate::hasData).map(Estimate::data),
                    Estimate.Builder::data),
            new EstimatePart<>(DATA_VARIANCE, REAL_CUBE, Estimate::dataVariance, Estimate.Builder::dataVariance),
            new EstimatePart<>(BIT_LLRS, REAL_CUBE, Estimate::bitLlrs, Estimate.Builder::bitLlrs),
            new EstimatePart<>(SCATTERERS, POSITIONS, Estimate::scatterers, Estimate.Builder::scatterers),
            new EstimatePart<>(
                    SCATTERER_COVARIANCES,
                    COVARIANCES,
                    Estimate::scattererCovariances,
                    (to, values) -> to.scatterers(to.build().scatterers().orElseThrow(), values)),
            new EstimatePart<>(USER_POSITIONS, POSITIONS, Estimate::userPositions, Estimate.Builder::userPositions),
            new EstimatePart<>(TIME_OFFSETS, VECTOR, Estimate::timeOffsetsS, Estimate.Builder::timeOffsetsS),
            new EstimatePart<>(PATH_DELAY_S, PATHS, Estimate::paths, Estimate.Builder::paths),
            new EstimatePart<>(
                    NOISE_VARIANCE,
                    SCALAR,
                    e -> e.noiseVariance().stream().boxed().findAny(),
                    Estimate.Builder::noiseVariance),
            new EstimatePart<>(
                    ITERATIONS,
                    SCALAR,
                    e -> e.iterations().stream().asDoubleStream().boxed().findAny(),
                    (to, count) -> to.iterations(count.intValue())));

    /** How one type of value is read, written and checked. */
    record Type<T>(
            BiFunction<ArrayInput, NamedArray, T> reader, Step<ArrayOutput, T> writer, Step<EstimateChecks, T> check) {}

    interface Step<S, T> {
        void take(S subject, NamedArray array, T value);
    }

    void read(ArrayInput in, Estimate.Builder estimate) {
        setter.accept(estimate, type.reader().apply(in, array));
    }

    void write(Estimate estimate, ArrayOutput out) {
        getter.apply(estimate).ifPresent(value -> type.writer().take(out, array, value));
    }

    void check(Estimate estimate, EstimateChecks checks) {
        getter.apply(estimate).ifPresent(value -> type.check().take(checks, array, value));
    }
}

package org.isacbench.frames;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isacbench.api.Shape;

/**
 * The arrays of frame, estimate and truth files, whose names there are these in lower case. Each has a role, a format
 * version and its axes. The version is the first whose readers would not misread a file with the array, and a file gets
 * the highest among its arrays.
 *
 * <p>{@link FrameFile} ties a frame's arrays to the API's values, and {@link EstimatePart} an estimate's.
 */
@SuppressWarnings("ImmutableEnumChecker") // The list of axes is immutable.
enum NamedArray {
    Y(Role.FRAME, 1, Axis.T, Axis.N, Axis.M),
    PILOTS(Role.FRAME, 1, Axis.T, Axis.N, Axis.K),
    DATA_POWER(Role.FRAME, 1, Axis.T, Axis.N, Axis.K),
    MODULATION(Role.FRAME, 1),
    WAVEFORM(Role.FRAME, 2),
    SUBCARRIER_SPACING_HZ(Role.FRAME, 1),
    ARRAY_SHAPE(Role.FRAME, 1, Axis.SIDES),
    ELEMENT_POSITIONS_M(Role.FRAME, 2, Axis.M, Axis.XYZ),
    CARRIER_HZ(Role.FRAME, 1),
    SYMBOL_DURATION_S(Role.FRAME, 2),
    MAX_DOPPLER_HZ(Role.FRAME, 2),
    SYMBOL_TIMES_S(Role.FRAME, 3, Axis.T),
    MAX_FREQUENCY_OFFSET_HZ(Role.FRAME, 3),
    MAX_DELAY_S(Role.FRAME, 1),
    MIN_DOPPLER_HZ(Role.FRAME, 2),
    TRANSMITTER_POSITIONS_M(Role.FRAME, 1, Axis.K, Axis.XYZ),
    USER_POSITION_PRIOR(Role.FRAME, 1, Axis.K, Axis.XYZ),
    USER_POSITION_STD(Role.FRAME, 1, Axis.XYZ),
    MAX_TIME_OFFSET_S(Role.FRAME, 1),
    REGION(Role.FRAME, 1, Axis.CORNERS, Axis.XYZ),

    CHANNEL(Role.SCORED, 1, Axis.K, Axis.N, Axis.M),
    CHANNEL_BY_SYMBOL(Role.SCORED, 2, Axis.T, Axis.K, Axis.N, Axis.M),
    DATA(Role.SCORED, 1, Axis.T, Axis.N, Axis.K),
    DATA_VARIANCE(Role.DETAIL, 1, Axis.T, Axis.N, Axis.K),
    BIT_LLRS(Role.SCORED, 1, Axis.T, Axis.N, Axis.KB),
    SCATTERERS(Role.SCORED, 1, Axis.L, Axis.XYZ),
    SCATTERER_COVARIANCES(Role.DETAIL, 1, Axis.L, Axis.XYZ, Axis.XYZ),
    USER_POSITIONS(Role.SCORED, 1, Axis.K, Axis.XYZ),
    TIME_OFFSETS(Role.SCORED, 1, Axis.K),
    PATH_USER(Role.DETAIL, 1, Axis.PATHS),
    PATH_DELAY_S(Role.SCORED, 1, Axis.PATHS),
    PATH_DOPPLER_HZ(Role.DETAIL, 1, Axis.PATHS),
    PATH_GAIN(Role.DETAIL, 1, Axis.PATHS),
    PATH_DIRECTION(Role.DETAIL, 1, Axis.PATHS, Axis.SIDES),
    PATH_SCORE(Role.DETAIL, 1, Axis.PATHS),
    NOISE_VARIANCE(Role.DETAIL, 1),
    ITERATIONS(Role.DETAIL, 1),

    FORMAT_VERSION(Role.ADDED, 1),
    RUNTIME_S(Role.ADDED, 1),
    TRANSPORT_BLOCKS(Role.ADDED, 1, Axis.K, Axis.BLOCK),
    TRANSPORT_BLOCK_BITS(Role.ADDED, 1, Axis.K),
    CRC_OK(Role.ADDED, 1, Axis.K),
    TARGET_POSITIONS_M(Role.ADDED, 1, Axis.PATHS, Axis.XYZ),
    TARGET_SPEEDS_MPS(Role.ADDED, 1, Axis.PATHS);

    enum Role {
        FRAME,
        /** Of an estimate or a truth, and enough for a score. */
        SCORED,
        /** Of an estimate or a truth, beside what is scored. */
        DETAIL,
        /** Written by the harness, and never read from an estimator. */
        ADDED
    }

    private final String id = name().toLowerCase(Locale.ROOT);
    private final Role role;
    private final int version;
    private final List<Axis> axes;

    NamedArray(Role role, int version, Axis... axes) {
        this.role = role;
        this.version = version;
        this.axes = List.of(axes);
    }

    static Optional<NamedArray> of(String id) {
        return Stream.of(values()).filter(array -> array.id.equals(id)).findFirst();
    }

    static List<String> ids(Role role) {
        return Stream.of(values())
                .filter(array -> array.role == role)
                .map(NamedArray::id)
                .toList();
    }

    String id() {
        return id;
    }

    int version() {
        return version;
    }

    List<Axis> axes() {
        return axes;
    }

    /** Returns the axes as "symbols x subcarriers x users". */
    String axesText() {
        return axes.stream().map(Axis::toString).collect(Collectors.joining(" x "));
    }

    /** Returns the length that the first axis must have. If none is known yet, the one found holds from now on. */
    int rows(Map<Axis, Integer> lengths, int found) {
        return axes.isEmpty() ? 1 : lengths.computeIfAbsent(axes.get(0), axis -> found);
    }

    /** Returns the shape that the last three axes must have, if their lengths are known. */
    Optional<Shape> cube(Map<Axis, Integer> lengths) {
        int[] known = axes.stream()
                .skip(axes.size() - 3L)
                .filter(lengths::containsKey)
                .mapToInt(lengths::get)
                .toArray();
        return known.length == 3 ? Optional.of(new Shape(known[0], known[1], known[2])) : Optional.empty();
    }

    @Override
    public String toString() {
        return id;
    }
}

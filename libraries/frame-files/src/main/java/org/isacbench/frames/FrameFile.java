package org.isacbench.frames;

import static org.isacbench.frames.NamedArray.ARRAY_SHAPE;
import static org.isacbench.frames.NamedArray.CARRIER_HZ;
import static org.isacbench.frames.NamedArray.DATA_POWER;
import static org.isacbench.frames.NamedArray.ELEMENT_POSITIONS_M;
import static org.isacbench.frames.NamedArray.MAX_DELAY_S;
import static org.isacbench.frames.NamedArray.MAX_DOPPLER_HZ;
import static org.isacbench.frames.NamedArray.MAX_FREQUENCY_OFFSET_HZ;
import static org.isacbench.frames.NamedArray.MAX_TIME_OFFSET_S;
import static org.isacbench.frames.NamedArray.MIN_DOPPLER_HZ;
import static org.isacbench.frames.NamedArray.MODULATION;
import static org.isacbench.frames.NamedArray.PILOTS;
import static org.isacbench.frames.NamedArray.REGION;
import static org.isacbench.frames.NamedArray.SUBCARRIER_SPACING_HZ;
import static org.isacbench.frames.NamedArray.SYMBOL_DURATION_S;
import static org.isacbench.frames.NamedArray.SYMBOL_TIMES_S;
import static org.isacbench.frames.NamedArray.TRANSMITTER_POSITIONS_M;
import static org.isacbench.frames.NamedArray.USER_POSITION_PRIOR;
import static org.isacbench.frames.NamedArray.USER_POSITION_STD;
import static org.isacbench.frames.NamedArray.WAVEFORM;
import static org.isacbench.frames.NamedArray.Y;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.api.Region;
import org.isacbench.api.SlotLayout;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.arrays.NdArray;

/** A frame as named arrays. */
public final class FrameFile {
    private static final List<String> LAYOUTS = List.of(PILOTS.id(), WAVEFORM.id());
    private static final List<NamedArray> PRIORS =
            List.of(USER_POSITION_PRIOR, USER_POSITION_STD, MAX_TIME_OFFSET_S, REGION);

    private FrameFile() {}

    /** Reads a frame that has no {@code waveform}, and drops the warnings. */
    public static Frame read(Path file) {
        return read(file, WaveformResolver.NONE, warning -> {});
    }

    /**
     * Reads a frame, which may lie within a struct. Other arrays in the file are ignored.
     *
     * @param warnings told of arrays that are ignored though they seem meant for the frame
     * @throws InvalidInputException naming the file and the array at fault
     */
    public static Frame read(Path file, WaveformResolver waveforms, Consumer<String> warnings) {
        Consumer<String> located = warning -> warnings.accept(file + ": " + warning);
        return ArrayInput.read(file, "y", LAYOUTS, reader(waveforms, located));
    }

    /** Reads a frame from a file that is open. */
    public static Frame read(ArrayFile file, WaveformResolver waveforms, Consumer<String> warnings) {
        Consumer<String> located = warning -> warnings.accept(file.path() + ": " + warning);
        return ArrayInput.read(file, "y", LAYOUTS, reader(waveforms, located));
    }

    private static Function<ArrayInput, Frame> reader(WaveformResolver waveforms, Consumer<String> located) {
        return in -> {
            warnOfNearNames(in, located);
            ComplexCube received = in.complexCube(Y);
            double spacingHz = positive(in, SUBCARRIER_SPACING_HZ);
            SlotLayout layout = new LayoutReader(in, waveforms, located).read(received.shape(), spacingHz);
            if (layout.waveform().isEmpty()) {
                new TransposedGrid(received, layout)
                        .warning(in.has(MAX_DOPPLER_HZ) && in.scalar(MAX_DOPPLER_HZ) > 0)
                        .ifPresent(located);
            }
            Frame.Builder frame = Frame.builder(received, layout, spacingHz);
            array(in).ifPresent(frame::array);
            in.scalarIfAny(CARRIER_HZ).ifPresent(frame::carrierHz);
            if (in.has(MAX_DOPPLER_HZ)) {
                frame.maxDopplerHz(in.scalar(MAX_DOPPLER_HZ));
            } else if (in.has(SYMBOL_DURATION_S) || in.has(SYMBOL_TIMES_S)) {
                located.accept("has " + (in.has(SYMBOL_TIMES_S) ? SYMBOL_TIMES_S : SYMBOL_DURATION_S)
                        + " but no max_doppler_hz, so its channel is taken as constant");
            }
            in.scalarIfAny(MAX_DELAY_S).ifPresent(frame::maxDelayS);
            in.scalarIfAny(MIN_DOPPLER_HZ).ifPresent(frame::minDopplerHz);
            in.scalarIfAny(MAX_FREQUENCY_OFFSET_HZ).ifPresent(frame::maxFrequencyOffsetHz);
            if (in.has(TRANSMITTER_POSITIONS_M)) {
                frame.transmitterPositions(in.positions(TRANSMITTER_POSITIONS_M));
            }
            if (hasPriors(in, located)) {
                frame.priors(priors(in));
            }
            return frame.build();
        };
    }

    private static void warnOfNearNames(ArrayInput in, Consumer<String> warnings) {
        for (String name : in.names()) {
            NearNames.meant(name, NamedArray.ids(NamedArray.Role.FRAME), in::has)
                    .ifPresent(meant -> warnings.accept(
                            "'" + name.replaceAll("\\p{Cc}", "?") + "' is ignored; did you mean '" + meant + "'?"));
        }
    }

    /** Checks a number that other arrays are read with, before it can mislead their errors. */
    private static double positive(ArrayInput in, NamedArray name) {
        double value = in.scalar(name);
        if (!(value > 0) || Double.isInfinite(value)) {
            throw new InvalidInputException(name + " must be positive and finite, not " + value);
        }
        return value;
    }

    private static Optional<AntennaArray> array(ArrayInput in) {
        Optional<AntennaArray> panel = in.has(ARRAY_SHAPE) ? Optional.of(AntennaArray.of(panel(in))) : Optional.empty();
        if (!in.has(ELEMENT_POSITIONS_M)) {
            return panel;
        }
        if (!in.has(CARRIER_HZ)) {
            throw new InvalidInputException(ELEMENT_POSITIONS_M + " needs carrier_hz, which gives the wavelength");
        }
        List<Position> elements = in.positions(ELEMENT_POSITIONS_M);
        if (elements.isEmpty()) {
            throw new InvalidInputException(
                    ELEMENT_POSITIONS_M + " is empty; give a row for each antenna, or leave it out");
        }
        AntennaArray array = AntennaArray.at(elements, positive(in, CARRIER_HZ));
        if (panel.isPresent() && !panel.get().equals(array)) {
            throw new InvalidInputException("array_shape gives " + panel.get() + " with half-wavelength spacing, but "
                    + ELEMENT_POSITIONS_M + " gives " + array + "; keep one");
        }
        return Optional.of(array);
    }

    private static boolean hasPriors(ArrayInput in, Consumer<String> warnings) {
        List<String> given = PRIORS.stream().filter(in::has).map(NamedArray::id).toList();
        List<String> missing = PRIORS.stream()
                .filter(name -> !in.has(name))
                .map(NamedArray::id)
                .toList();
        if (!given.isEmpty() && !missing.isEmpty()) {
            warnings.accept("has " + String.join(", ", given) + " but lacks " + String.join(", ", missing)
                    + ", so it is taken to have no priors; add what it lacks to have them used");
        }
        return missing.isEmpty();
    }

    private static Panel panel(ArrayInput in) {
        List<Double> sides = in.vector(ARRAY_SHAPE);
        if (sides.stream().anyMatch(side -> side != side.intValue())) {
            throw new InvalidInputException("array_shape must be two whole numbers, not " + sides);
        }
        return new Panel(sides.get(0).intValue(), sides.get(1).intValue());
    }

    private static Priors priors(ArrayInput in) {
        List<Double> std = in.vector(USER_POSITION_STD);
        List<Position> corners = in.positions(REGION);
        if (corners.size() != 2) {
            throw new InvalidInputException(
                    "region has " + corners.size() + " rows but must have 2: the low and the high corner");
        }
        return new Priors(
                in.positions(USER_POSITION_PRIOR),
                new Position(std.get(0), std.get(1), std.get(2)),
                in.scalar(MAX_TIME_OFFSET_S),
                new Region(corners.get(0), corners.get(1)));
    }

    /** Writes a frame. A coded one gets its pilots too, so that a script need not know the waveform. */
    public static void write(Path file, Frame frame) throws IOException {
        output(frame, new ArrayOutput()).write(file);
    }

    /** Returns what {@link #write} would write, in a map of the caller's own. */
    public static Map<String, NdArray> arrays(Frame frame) {
        return output(frame, new ArrayOutput()).arrays();
    }

    /** Returns those of the arrays that a reader of a format version knows. */
    public static Map<String, NdArray> arrays(Frame frame, int version) {
        return output(frame, new ArrayOutput(version)).arrays();
    }

    private static ArrayOutput output(Frame frame, ArrayOutput out) {
        out.cube(Y, frame.received());
        out.cube(PILOTS, frame.pilots());
        out.cube(DATA_POWER, frame.dataPower());
        out.text(MODULATION, frame.modulation().id());
        frame.array()
                .panel()
                .ifPresent(panel -> out.vector(ARRAY_SHAPE, List.of(panel.horizontal(), panel.vertical())));
        frame.carrierHz().ifPresent(carrierHz -> out.scalar(CARRIER_HZ, carrierHz));
        out.scalar(SUBCARRIER_SPACING_HZ, frame.subcarrierSpacingHz());
        if (frame.hasPriors()) {
            addPriors(out, frame.priors());
        }
        frame.array().elementPositions().ifPresent(elements -> out.positions(ELEMENT_POSITIONS_M, elements));
        if (frame.maxDopplerHz() > 0 || frame.maxFrequencyOffsetHz() > 0) {
            frame.layout()
                    .unevenSymbolTimesS()
                    .ifPresentOrElse(
                            times -> out.vector(SYMBOL_TIMES_S, times),
                            () -> out.scalar(
                                    SYMBOL_DURATION_S,
                                    frame.layout().symbolDurationS().orElseThrow()));
            out.scalar(MAX_DOPPLER_HZ, frame.maxDopplerHz());
        }
        addSensing(out, frame);
        frame.layout().waveform().ifPresent(text -> out.text(WAVEFORM, text));
        return out;
    }

    private static void addSensing(ArrayOutput out, Frame frame) {
        frame.maxDelayS().ifPresent(delayS -> out.scalar(MAX_DELAY_S, delayS));
        if (frame.minDopplerHz() > 0) {
            out.scalar(MIN_DOPPLER_HZ, frame.minDopplerHz());
        }
        if (frame.maxFrequencyOffsetHz() > 0) {
            out.scalar(MAX_FREQUENCY_OFFSET_HZ, frame.maxFrequencyOffsetHz());
        }
        if (!frame.transmitterPositions().isEmpty()) {
            out.positions(TRANSMITTER_POSITIONS_M, frame.transmitterPositions());
        }
    }

    private static void addPriors(ArrayOutput out, Priors priors) {
        Position std = priors.userPositionStd();
        out.scalar(MAX_TIME_OFFSET_S, priors.maxTimeOffsetS());
        out.positions(USER_POSITION_PRIOR, priors.userPositions());
        out.vector(USER_POSITION_STD, List.of(std.xM(), std.yM(), std.zM()));
        out.positions(REGION, List.of(priors.region().low(), priors.region().high()));
    }
}

package org.isacbench.frames;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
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
    private static final String ELEMENTS = "element_positions_m";
    private static final List<String> LAYOUTS = List.of("pilots", "waveform");
    private static final List<String> PRIORS =
            List.of("user_position_prior", "user_position_std", "max_time_offset_s", "region");
    private static final List<String> NAMES = Stream.of(
                    List.of("y", "pilots", "data_power", "modulation", "waveform", "subcarrier_spacing_hz"),
                    List.of("array_shape", ELEMENTS, "carrier_hz", "symbol_duration_s", "max_doppler_hz"),
                    PRIORS)
            .flatMap(List::stream)
            .toList();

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
            ComplexCube received = in.complexCube("y", "symbols x subcarriers x antennas");
            double spacingHz = positive(in, "subcarrier_spacing_hz");
            SlotLayout layout = new LayoutReader(in, waveforms, located).read(received.shape(), spacingHz);
            if (layout.waveform().isEmpty()) {
                new TransposedGrid(received, layout)
                        .warning(in.has("max_doppler_hz") && in.scalar("max_doppler_hz") > 0)
                        .ifPresent(located);
            }
            Frame.Builder frame = Frame.builder(received, layout, spacingHz);
            array(in).ifPresent(frame::array);
            if (in.has("carrier_hz")) {
                frame.carrierHz(in.scalar("carrier_hz"));
            }
            if (in.has("max_doppler_hz")) {
                frame.maxDopplerHz(in.scalar("max_doppler_hz"));
            } else if (in.has("symbol_duration_s")) {
                located.accept("has symbol_duration_s but no max_doppler_hz, so its channel is taken as constant");
            }
            if (hasPriors(in, located)) {
                frame.priors(priors(in));
            }
            return frame.build();
        };
    }

    private static void warnOfNearNames(ArrayInput in, Consumer<String> warnings) {
        for (String name : in.names()) {
            NearNames.meant(name, NAMES, in::has)
                    .ifPresent(meant -> warnings.accept(
                            "'" + name.replaceAll("\\p{Cc}", "?") + "' is ignored; did you mean '" + meant + "'?"));
        }
    }

    /** Checks a number that other arrays are read with, before it can mislead their errors. */
    private static double positive(ArrayInput in, String name) {
        double value = in.scalar(name);
        if (!(value > 0) || Double.isInfinite(value)) {
            throw new InvalidInputException(name + " must be positive and finite, not " + value);
        }
        return value;
    }

    private static Optional<AntennaArray> array(ArrayInput in) {
        Optional<AntennaArray> panel =
                in.has("array_shape") ? Optional.of(AntennaArray.of(panel(in))) : Optional.empty();
        if (!in.has(ELEMENTS)) {
            return panel;
        }
        if (!in.has("carrier_hz")) {
            throw new InvalidInputException(ELEMENTS + " needs carrier_hz, which gives the wavelength");
        }
        List<Position> elements = in.positions(ELEMENTS, "antennas");
        if (elements.isEmpty()) {
            throw new InvalidInputException(ELEMENTS + " is empty; give a row for each antenna, or leave it out");
        }
        AntennaArray array = AntennaArray.at(elements, positive(in, "carrier_hz"));
        if (panel.isPresent() && !panel.get().equals(array)) {
            throw new InvalidInputException("array_shape gives " + panel.get() + " with half-wavelength spacing, but "
                    + ELEMENTS + " gives " + array + "; keep one");
        }
        return Optional.of(array);
    }

    private static boolean hasPriors(ArrayInput in, Consumer<String> warnings) {
        List<String> given = PRIORS.stream().filter(in::has).toList();
        List<String> missing = PRIORS.stream().filter(name -> !in.has(name)).toList();
        if (!given.isEmpty() && !missing.isEmpty()) {
            warnings.accept("has " + String.join(", ", given) + " but lacks " + String.join(", ", missing)
                    + ", so it is taken to have no priors; add what it lacks to have them used");
        }
        return missing.isEmpty();
    }

    private static Panel panel(ArrayInput in) {
        double[] sides = in.vector("array_shape", 2);
        if (Arrays.stream(sides).anyMatch(side -> side != (int) side)) {
            throw new InvalidInputException("array_shape must be two whole numbers, not " + Arrays.toString(sides));
        }
        return new Panel((int) sides[0], (int) sides[1]);
    }

    private static Priors priors(ArrayInput in) {
        double[] std = in.vector("user_position_std", 3);
        List<Position> corners = in.positions("region", "2");
        if (corners.size() != 2) {
            throw new InvalidInputException(
                    "region has " + corners.size() + " rows but must have 2: the low and the high corner");
        }
        return new Priors(
                in.positions("user_position_prior", "users"),
                new Position(std[0], std[1], std[2]),
                in.scalar("max_time_offset_s"),
                new Region(corners.get(0), corners.get(1)));
    }

    /** Writes a frame. A coded one gets its pilots too, so that a script need not know the waveform. */
    public static void write(Path file, Frame frame) throws IOException {
        output(frame).write(file);
    }

    /** Returns what {@link #write} would write, in a map of the caller's own. */
    public static Map<String, NdArray> arrays(Frame frame) {
        return output(frame).arrays();
    }

    private static ArrayOutput output(Frame frame) {
        ArrayOutput out = new ArrayOutput();
        out.cube("y", frame.received());
        out.cube("pilots", frame.pilots());
        out.cube("data_power", frame.dataPower());
        out.text("modulation", frame.modulation().id());
        frame.array()
                .panel()
                .ifPresent(panel -> out.vector("array_shape", List.of(panel.horizontal(), panel.vertical())));
        frame.carrierHz().ifPresent(carrierHz -> out.scalar("carrier_hz", carrierHz));
        out.scalar("subcarrier_spacing_hz", frame.subcarrierSpacingHz());
        if (frame.hasPriors()) {
            addPriors(out, frame.priors());
        }
        addSlotArrays(out, frame);
        return out;
    }

    private static void addPriors(ArrayOutput out, Priors priors) {
        Position std = priors.userPositionStd();
        out.scalar("max_time_offset_s", priors.maxTimeOffsetS());
        out.positions("user_position_prior", priors.userPositions());
        out.vector("user_position_std", List.of(std.xM(), std.yM(), std.zM()));
        out.positions("region", List.of(priors.region().low(), priors.region().high()));
    }

    private static void addSlotArrays(ArrayOutput out, Frame frame) {
        frame.array().elementPositions().ifPresent(elements -> {
            out.requireSlotVersion();
            out.positions(ELEMENTS, elements);
        });
        if (frame.maxDopplerHz() > 0) {
            out.requireSlotVersion();
            out.scalar("symbol_duration_s", frame.layout().symbolDurationS().orElseThrow());
            out.scalar("max_doppler_hz", frame.maxDopplerHz());
        }
        frame.layout().waveform().ifPresent(text -> {
            out.requireSlotVersion();
            out.text("waveform", text);
        });
    }
}

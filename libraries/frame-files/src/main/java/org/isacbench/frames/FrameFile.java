package org.isacbench.frames;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Modulation;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.api.Radio;
import org.isacbench.api.Region;

/** A frame as named arrays. */
public final class FrameFile {
    private static final String USER_AXES = "symbols x subcarriers x users";

    private FrameFile() {}

    /**
     * Reads a frame, which may lie within a struct. Other arrays in the file are ignored.
     *
     * @throws InvalidInputException naming the file and the array at fault
     */
    public static Frame read(Path file) {
        return ArrayInput.read(file, "y", "pilots", in -> {
            ComplexCube received = in.complexCube("y", "symbols x subcarriers x antennas");
            return new Frame(
                    new Radio(
                            panel(in),
                            in.scalar("carrier_hz"),
                            received.shape().rows(),
                            in.scalar("subcarrier_spacing_hz")),
                    received,
                    in.complexCube("pilots", USER_AXES),
                    in.realCube("data_power", USER_AXES),
                    in.has("modulation") ? Modulation.of(in.text("modulation")) : Modulation.GAUSSIAN,
                    priors(in));
        });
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

    public static void write(Path file, Frame frame) throws IOException {
        Radio radio = frame.radio();
        Priors priors = frame.priors();
        Position std = priors.userPositionStd();
        ArrayOutput out = new ArrayOutput();
        out.cube("y", frame.received());
        out.cube("pilots", frame.pilots());
        out.cube("data_power", frame.dataPower());
        out.text("modulation", frame.modulation().id());
        out.vector(
                "array_shape", List.of(radio.panel().horizontal(), radio.panel().vertical()));
        out.scalar("carrier_hz", radio.carrierHz());
        out.scalar("subcarrier_spacing_hz", radio.subcarrierSpacingHz());
        out.scalar("max_time_offset_s", priors.maxTimeOffsetS());
        out.positions("user_position_prior", priors.userPositions());
        out.vector("user_position_std", List.of(std.xM(), std.yM(), std.zM()));
        out.positions("region", List.of(priors.region().low(), priors.region().high()));
        out.write(file);
    }
}

package org.isacbench.frames;

import java.nio.file.Path;
import java.util.List;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Modulation;
import org.isacbench.api.SlotLayout;

/** The places of pilots and data, under the names that a frame file gives them. */
public final class LayoutFile {
    private static final String AXES = "symbols x subcarriers x users";

    private LayoutFile() {}

    /**
     * Reads {@code pilots}, {@code data_power} and, if it is there, {@code modulation}.
     *
     * @param fallback the modulation of a file that names none
     * @throws InvalidInputException naming the file and the array at fault
     */
    public static SlotLayout read(Path file, Modulation fallback) {
        return ArrayInput.read(
                file,
                "pilots",
                List.of("data_power"),
                in -> SlotLayout.of(
                        in.complexCube("pilots", AXES),
                        in.realCube("data_power", AXES),
                        in.has("modulation") ? Modulation.of(in.text("modulation")) : fallback));
    }
}

package org.isacbench.frames;

import static org.isacbench.frames.NamedArray.DATA_POWER;
import static org.isacbench.frames.NamedArray.MODULATION;
import static org.isacbench.frames.NamedArray.PILOTS;

import java.nio.file.Path;
import java.util.List;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Modulation;
import org.isacbench.api.SlotLayout;

/** The places of pilots and data, under the names that a frame file gives them. */
public final class LayoutFile {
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
                        in.complexCube(PILOTS),
                        in.realCube(DATA_POWER),
                        in.has(MODULATION) ? Modulation.of(in.text(MODULATION)) : fallback));
    }
}

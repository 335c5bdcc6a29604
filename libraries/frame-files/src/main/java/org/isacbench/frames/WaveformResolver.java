package org.isacbench.frames;

import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Waveform;

/** Turns the text of a frame file's {@code waveform} into the waveform that it describes. */
@FunctionalInterface
public interface WaveformResolver {
    /** Knows no waveform. */
    WaveformResolver NONE = text -> {
        throw new InvalidInputException("waveform needs the waveform plugins, which 'isacbench estimate' loads");
    };

    /**
     * Returns the configured waveform.
     *
     * @throws InvalidInputException if the text names no waveform or has a mistake
     */
    Waveform resolve(String text);
}

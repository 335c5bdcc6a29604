package org.isacbench.api;

/**
 * Makes waveforms: where the users send pilots and data, and with which code. See {@link Provider} for how to ship one.
 *
 * @since 1.1.0
 */
public interface WaveformProvider extends Provider {
    /**
     * Returns a configured waveform.
     *
     * @throws InvalidInputException if the settings contradict each other or name an unreadable file
     */
    Waveform create(Settings settings);
}

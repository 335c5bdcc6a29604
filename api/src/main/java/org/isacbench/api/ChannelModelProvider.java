package org.isacbench.api;

/** Makes sources of channels. See {@link Provider} for how to ship one. */
public interface ChannelModelProvider extends Provider {
    /**
     * Returns a configured model.
     *
     * @throws InvalidInputException if the settings contradict each other or name an unreadable file
     */
    ChannelModel create(Settings settings);
}

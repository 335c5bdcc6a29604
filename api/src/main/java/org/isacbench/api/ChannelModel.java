package org.isacbench.api;

/** Draws scenes. The harness adds clock offsets, position errors, symbols and noise. */
@FunctionalInterface
public interface ChannelModel {
    /**
     * Returns a scene that depends on the request alone.
     *
     * @throws InvalidInputException if the model cannot supply what is asked for
     */
    Scene draw(ChannelRequest request);
}

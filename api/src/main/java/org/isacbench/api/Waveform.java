package org.isacbench.api;

/**
 * Lays out slots. The harness draws the data, and sends them through the channel. Unlike other plugins' instances, one
 * serves several threads at once.
 *
 * @since 1.1.0
 */
@FunctionalInterface
public interface Waveform {
    /**
     * Returns a layout that depends on the request alone. Its shape must not depend on the request's random source.
     *
     * @throws InvalidInputException if the settings do not fit the request
     */
    SlotLayout layout(SlotRequest request);
}

package org.isacbench.api;

import java.util.function.IntSupplier;

/** Draws scenes. The harness adds clock offsets, position errors, symbols and noise. */
@FunctionalInterface
public interface ChannelModel {
    /**
     * Returns a scene that depends on the request alone.
     *
     * @throws InvalidInputException if the model cannot supply what is asked for
     */
    Scene draw(ChannelRequest request);

    /**
     * Returns the model that draws training scenes. Its requests have random streams of their own, and count the
     * training frames in {@link ChannelRequest#trial}.
     *
     * <p>By default it is this model, which is then refused the trial's index: with it, a model that steps through
     * stored channels would train on the test's. A model with stored channels must return one that has other channels.
     *
     * @param testTrials gives the number of test trials. Ask in this call, and only if the split depends on it: the
     *     training is then repeated when the number changes
     * @throws InvalidInputException if nothing is left for training
     * @since 1.1.0
     */
    default ChannelModel forTraining(IntSupplier testTrials) {
        return request -> draw(request.withoutTrial());
    }
}

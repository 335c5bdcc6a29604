package org.isacbench.api;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;

/**
 * Everything that a {@link Trainer} is given. It is for one thread at a time.
 *
 * @since 1.1.0
 */
public final class TrainingRequest {
    private final int count;
    private final IntFunction<TrainingFrame> source;
    private final RandomGenerator random;
    private final BooleanSupplier cancelled;

    /** Makes a request for so many frames, which the source draws by their index. */
    public TrainingRequest(
            int count, IntFunction<TrainingFrame> source, RandomGenerator random, BooleanSupplier cancelled) {
        this.count = count;
        this.source = source;
        this.random = random;
        this.cancelled = cancelled;
    }

    /**
     * Returns the frames, none of which is a test frame. The list holds none: it draws a frame each time that one is
     * read, always the same for one index, and {@linkplain #checkCancelled checks for cancellation} first.
     */
    public List<TrainingFrame> frames() {
        return new AbstractList<>() {
            @Override
            public TrainingFrame get(int index) {
                checkCancelled();
                return source.apply(Objects.checkIndex(index, count));
            }

            @Override
            public int size() {
                return count;
            }
        };
    }

    /** Returns the only source of randomness that the training may use. */
    public RandomGenerator random() {
        return random;
    }

    /**
     * Ends the training if its model is no longer wanted. Call this in any long loop that reads no frames.
     *
     * @throws CancellationException which the trainer must let pass
     */
    public void checkCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("the training was cancelled");
        }
    }
}

package org.isacbench.api;

import java.util.OptionalInt;
import java.util.random.RandomGenerator;

/**
 * What a {@link Waveform} is asked to lay out.
 *
 * @since 1.1.0
 */
public final class SlotRequest {
    private final OptionalInt users;
    private final int subcarriers;
    private final double subcarrierSpacingHz;
    private final RandomGenerator random;

    public SlotRequest(OptionalInt users, int subcarriers, double subcarrierSpacingHz, RandomGenerator random) {
        this.users = users;
        this.subcarriers = subcarriers;
        this.subcarrierSpacingHz = subcarrierSpacingHz;
        this.random = random;
    }

    /** Returns the number of users. It is absent for a frame file that has only the waveform's settings to tell it. */
    public OptionalInt users() {
        return users;
    }

    /** Returns the band on offer. A waveform whose settings fix its band passes over this. */
    public int subcarriers() {
        return subcarriers;
    }

    public double subcarrierSpacingHz() {
        return subcarrierSpacingHz;
    }

    /** Returns the only source of randomness that the waveform may use, as for pilots that change with each trial. */
    public RandomGenerator random() {
        return random;
    }
}

package org.isacbench.api;

import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** What a {@link ChannelModel} is asked to draw. */
public final class ChannelRequest {
    private final Radio radio;
    private final List<Integer> userGroups;
    private final int trial;
    private final RandomGenerator random;
    private final Consumer<String> warnings;

    /** Makes a request for as many users as {@code userGroups} has entries. */
    public ChannelRequest(
            Radio radio, List<Integer> userGroups, int trial, RandomGenerator random, Consumer<String> warnings) {
        this.radio = radio;
        this.userGroups = List.copyOf(userGroups);
        this.trial = trial;
        this.random = random;
        this.warnings = warnings;
    }

    public Radio radio() {
        return radio;
    }

    public int users() {
        return userGroups.size();
    }

    /** Returns each user's group, from 0. The users of a group are near each other and share data subcarriers. */
    public List<Integer> userGroups() {
        return userGroups;
    }

    /** Returns the trial's index, from 0, for models that step through stored channels. */
    public int trial() {
        return trial;
    }

    /** Returns the only source of randomness that the model may use. */
    public RandomGenerator random() {
        return random;
    }

    /** Tells the user about something suspicious. The same text is shown once in a run. */
    public void warn(String message) {
        warnings.accept(message);
    }
}

package org.isacbench.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** What a {@link ChannelModel} is asked to draw. */
public final class ChannelRequest {
    private final Radio radio;
    private final List<Integer> userGroups;
    private final OptionalInt trial;
    private final RandomGenerator random;
    private final Consumer<String> warnings;
    private final AntennaArray array;
    private final double symbolDurationS;
    private final List<Double> symbolTimesS;
    private final @Nullable SlotLayout layout;

    /** Makes a request for one symbol on the radio's panel, for as many users as {@code userGroups} has entries. */
    public ChannelRequest(
            Radio radio, List<Integer> userGroups, int trial, RandomGenerator random, Consumer<String> warnings) {
        this(
                radio,
                userGroups,
                OptionalInt.of(trial),
                random,
                warnings,
                AntennaArray.of(radio.panel()),
                List.of(0.0),
                1 / radio.subcarrierSpacingHz(),
                null);
    }

    private ChannelRequest(
            Radio radio,
            List<Integer> userGroups,
            OptionalInt trial,
            RandomGenerator random,
            Consumer<String> warnings,
            AntennaArray array,
            List<Double> symbolTimesS,
            double symbolDurationS,
            @Nullable SlotLayout layout) {
        this.radio = radio;
        this.userGroups = List.copyOf(userGroups);
        this.trial = trial;
        this.random = random;
        this.warnings = warnings;
        this.array = array;
        this.symbolTimesS = symbolTimesS;
        this.symbolDurationS = symbolDurationS;
        this.layout = layout;
    }

    /**
     * Returns this request for a frame of several symbols.
     *
     * @since 1.1.0
     */
    public ChannelRequest withSymbols(int count, double durationS) {
        Radio.requirePositive("the number of symbols", count);
        Radio.requirePositive("symbol_duration_s", durationS);
        return new ChannelRequest(
                radio, userGroups, trial, random, warnings, array, SymbolTimes.even(count, durationS), durationS, null);
    }

    /**
     * Returns this request with a rising time for each of its symbols. They are counted from the first.
     *
     * @since 1.2.0
     */
    public ChannelRequest withSymbolTimesS(List<Double> timesS) {
        List<Double> times = SymbolTimes.fromFirst(timesS, symbols());
        return new ChannelRequest(radio, userGroups, trial, random, warnings, array, times, symbolDurationS, layout);
    }

    /**
     * Returns this request for the symbols of a layout, at its times. Unless it states their duration, that stays.
     *
     * @since 1.2.0
     */
    public ChannelRequest withLayout(SlotLayout value) {
        double durationS = value.symbolDurationS().orElse(symbolDurationS);
        List<Double> times = value.unevenSymbolTimesS()
                .orElseGet(() -> SymbolTimes.even(value.pilots().shape().planes(), durationS));
        return new ChannelRequest(radio, userGroups, trial, random, warnings, array, times, durationS, value);
    }

    /**
     * Returns this request for another array with as many antennas as the radio's panel.
     *
     * @since 1.1.0
     */
    public ChannelRequest withArray(AntennaArray other) {
        if (other.antennas() != radio.panel().antennas()) {
            throw new IllegalArgumentException(other + " cannot stand in for " + array);
        }
        return new ChannelRequest(
                radio, userGroups, trial, random, warnings, other, symbolTimesS, symbolDurationS, layout);
    }

    ChannelRequest withoutTrial() {
        return new ChannelRequest(
                radio, userGroups, OptionalInt.empty(), random, warnings, array, symbolTimesS, symbolDurationS, layout);
    }

    /** Returns the numerology and the panel. If the {@link #array} is no panel, only the antennas' number holds. */
    public Radio radio() {
        return radio;
    }

    /**
     * Returns the array to draw on. It is the radio's panel unless the model claims {@link Capability#ANY_GEOMETRY}.
     *
     * @since 1.1.0
     */
    public AntennaArray array() {
        return array;
    }

    /**
     * Returns the number of OFDM symbols for which a {@linkplain Scene#varying varying} scene gives a channel.
     *
     * @since 1.1.0
     */
    public int symbols() {
        return symbolTimesS.size();
    }

    /**
     * Returns the time from one symbol to the next. What it has beyond 1 / spacing is the cyclic prefix.
     *
     * @since 1.1.0
     */
    public double symbolDurationS() {
        return symbolDurationS;
    }

    /**
     * Returns the time of each symbol, from 0. They are one {@link #symbolDurationS} apart unless the frame holds only
     * some symbols of a burst; see {@link Capability#UNEVEN_SYMBOLS}.
     *
     * @since 1.2.0
     */
    public List<Double> symbolTimesS() {
        return symbolTimesS;
    }

    /**
     * Returns what the users will send, if that is known, for a model that keeps its paths clear of the grid's aliases.
     *
     * @since 1.2.0
     */
    public Optional<SlotLayout> layout() {
        return Optional.ofNullable(layout);
    }

    public int users() {
        return userGroups.size();
    }

    /** Returns each user's group, from 0. The users of a group are near each other and share data subcarriers. */
    public List<Integer> userGroups() {
        return userGroups;
    }

    /**
     * Returns the trial's index, from 0, for models that step through stored channels.
     *
     * @throws InvalidInputException in training, unless the model implements {@link ChannelModel#forTraining}
     */
    public int trial() {
        return trial.orElseThrow(
                () -> new InvalidInputException("the channel model picks channels by the trial's index,"
                        + " so training would see the test's; it must implement ChannelModel.forTraining. Until then, leave out"
                        + " trained estimators or use another channel model"));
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

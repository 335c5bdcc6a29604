package org.isacbench.api;

/**
 * A kind of frame that a plugin gets only if it lists it in {@link Provider#capabilities}. Unlike a {@link Feature},
 * it is claimed and never assumed.
 *
 * @since 1.1.0
 */
public enum Capability {
    /**
     * The channel changes from symbol to symbol. An estimator that does not claim this still gets such frames; its
     * channel is scored as constant, and the user is told.
     */
    VARYING_CHANNEL("varying-channel", "the channel varies over the frame"),
    /** An array given by its elements' positions. A channel model claims this if it can draw on one. */
    ANY_GEOMETRY("any-geometry", "the array is not a half-wavelength panel"),
    /** An array of which only the number of antennas is known. */
    UNKNOWN_GEOMETRY("unknown-geometry", "the array's geometry is unknown"),
    /** A frame without {@link Priors}. */
    NO_PRIORS("no-priors", "the frame has no priors on positions"),
    /** A frame that does not state its carrier frequency, and so has no {@link Radio}. */
    NO_CARRIER("no-carrier", "the carrier frequency is unknown"),
    /** Data from {@link Modulation#QAM256}. */
    QAM256("256qam", "the data are 256-QAM"),
    /**
     * A varying channel whose symbols are not one {@link SlotLayout#symbolDurationS} apart; see {@link
     * Frame#symbolTimesS}. A channel model claims this if it follows {@link ChannelRequest#symbolTimesS}.
     *
     * @since 1.2.0
     */
    UNEVEN_SYMBOLS("uneven-symbols", "the symbols are unevenly spaced in time");

    private final String id;
    private final String condition;

    Capability(String id, String condition) {
        this.id = id;
        this.condition = condition;
    }

    /** Returns the name used in listings and files. */
    public String id() {
        return id;
    }

    /** Returns a clause that says what holds for a frame that requires this, such as "the data are 256-QAM". */
    public String condition() {
        return condition;
    }
}

package org.isacbench.api;

import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One uplink frame as the base station has it: y[t,n,:] = Σ_k (pilot[t,n,k] + data[t,n,k])·h[t,k,n,:] + noise. The
 * channel depends on t only if {@link #maxDopplerHz} is above 0. The noise variance is not given. Resource elements
 * with neither pilot nor data are unused.
 */
public final class Frame {
    private final ComplexCube received;
    private final SlotLayout layout;
    private final double subcarrierSpacingHz;
    private final AntennaArray array;
    private final OptionalDouble carrierHz;
    private final @Nullable Priors priors;
    private final double maxDopplerHz;
    private final OptionalDouble maxDelayS;
    private final double minDopplerHz;
    private final double maxFrequencyOffsetHz;
    private final List<Position> transmitterPositions;

    /**
     * Makes a frame over a constant channel, with a panel and priors.
     *
     * @throws InvalidInputException if shapes disagree, a value is not finite, or a user sends nothing; the message
     *     names the array as frame files do
     */
    public Frame(
            Radio radio,
            ComplexCube received,
            ComplexCube pilots,
            RealCube dataPower,
            Modulation modulation,
            Priors priors) {
        this(builder(received, FrameChecks.layout(received, pilots, dataPower, modulation), radio.subcarrierSpacingHz())
                .array(AntennaArray.of(radio.panel()))
                .carrierHz(radio.carrierHz())
                .priors(priors));
        if (subcarriers() != radio.subcarriers()) {
            throw new InvalidInputException(
                    "y is " + received.shape() + " but there are " + radio.subcarriers() + " subcarriers");
        }
    }

    private Frame(Builder builder) {
        received = builder.received;
        layout = builder.layout;
        subcarrierSpacingHz = builder.subcarrierSpacingHz;
        FrameChecks.requireSameGrid(received.shape(), layout.pilots().shape());
        array = builder.array == null ? AntennaArray.unknown(antennas()) : builder.array;
        carrierHz = builder.carrierHz;
        priors = builder.priors;
        maxDopplerHz = builder.maxDopplerHz;
        maxDelayS = builder.maxDelayS;
        minDopplerHz = builder.minDopplerHz;
        maxFrequencyOffsetHz = builder.maxFrequencyOffsetHz;
        transmitterPositions = builder.transmitterPositions;
        FrameChecks.check(this);
    }

    /**
     * Starts a frame over a constant channel, with no geometry, carrier or priors.
     *
     * @param received y, T×N×M
     * @since 1.1.0
     */
    public static Builder builder(ComplexCube received, SlotLayout layout, double subcarrierSpacingHz) {
        return new Builder(received, layout, subcarrierSpacingHz);
    }

    /**
     * Returns the panel and the numerology. A plugin that claims no capability for other arrays or an unknown carrier
     * always gets them.
     *
     * @throws IllegalStateException if the array is not a panel or the carrier is unknown
     */
    public Radio radio() {
        if (array.panel().isEmpty() || carrierHz.isEmpty()) {
            throw new IllegalStateException(
                    "this frame has no panel or no carrier; use array(), carrierHz() and subcarrierSpacingHz()");
        }
        return new Radio(array.panel().get(), carrierHz.getAsDouble(), subcarriers(), subcarrierSpacingHz);
    }

    /** Returns y, T×N×M. */
    public ComplexCube received() {
        return received;
    }

    /** Returns the T×N×K pilot symbols, 0 where a user sends none. */
    public ComplexCube pilots() {
        return layout.pilots();
    }

    /** Returns the T×N×K powers of the data symbols, 0 where a user sends none. */
    public RealCube dataPower() {
        return layout.dataPower();
    }

    public Modulation modulation() {
        return layout.modulation();
    }

    /**
     * Returns the priors. A plugin that does not claim {@link Capability#NO_PRIORS} always gets them.
     *
     * @throws IllegalStateException unless {@link #hasPriors}
     */
    public Priors priors() {
        if (priors == null) {
            throw new IllegalStateException("this frame has no priors; ask hasPriors() first");
        }
        return priors;
    }

    /**
     * Says whether {@link #priors} can be called.
     *
     * @since 1.1.0
     */
    public boolean hasPriors() {
        return priors != null;
    }

    /**
     * Returns the pilots and the data's places together with the code and the symbols' duration.
     *
     * @since 1.1.0
     */
    public SlotLayout layout() {
        return layout;
    }

    /**
     * Returns what is known of the antennas.
     *
     * @since 1.1.0
     */
    public AntennaArray array() {
        return array;
    }

    /**
     * Returns the carrier frequency. An array with element positions always has one.
     *
     * @since 1.1.0
     */
    public OptionalDouble carrierHz() {
        return carrierHz;
    }

    /**
     * Returns the distance between subcarriers.
     *
     * @since 1.1.0
     */
    public double subcarrierSpacingHz() {
        return subcarrierSpacingHz;
    }

    /**
     * Returns the limit of the Doppler shifts, which lie within plus or minus this; 0 for a constant channel. If it is
     * above 0, the layout states its {@link SlotLayout#symbolDurationS}, or its symbols are uneven.
     *
     * @since 1.1.0
     */
    public double maxDopplerHz() {
        return maxDopplerHz;
    }

    /**
     * Returns the time of each symbol, from 0, whether the layout lists them or states a duration. If it does neither,
     * the channel is constant and all are 0.
     *
     * @since 1.2.0
     */
    public List<Double> symbolTimesS() {
        return layout.unevenSymbolTimesS()
                .orElseGet(() ->
                        SymbolTimes.even(symbols(), layout.symbolDurationS().orElse(0)));
    }

    /**
     * Returns the delay up to which paths are sought, from 0. Detection is scored only in frames that state it.
     *
     * @since 1.2.0
     */
    public OptionalDouble maxDelayS() {
        return maxDelayS;
    }

    /**
     * Returns the shift below which a path is clutter, which is neither wanted nor scored; 0 if all paths count.
     *
     * @since 1.2.0
     */
    public double minDopplerHz() {
        return minDopplerHz;
    }

    /**
     * Returns how far each user's oscillator may be off; 0 if none is.
     *
     * @since 1.2.0
     */
    public double maxFrequencyOffsetHz() {
        return maxFrequencyOffsetHz;
    }

    /**
     * Returns each user's exact position, or none if they are unknown. A monostatic transmitter is at the origin.
     *
     * @since 1.2.0
     */
    public List<Position> transmitterPositions() {
        return transmitterPositions;
    }

    /**
     * Returns the capabilities that this frame calls for.
     *
     * @since 1.1.0
     */
    public Set<Capability> requires() {
        Set<Capability> required = EnumSet.noneOf(Capability.class);
        if (maxDopplerHz > 0 && symbols() > 1) {
            required.add(Capability.VARYING_CHANNEL);
            layout.unevenSymbolTimesS().ifPresent(times -> required.add(Capability.UNEVEN_SYMBOLS));
        }
        if (array.panel().isEmpty()) {
            required.add(array.elementPositions().isPresent() ? Capability.ANY_GEOMETRY : Capability.UNKNOWN_GEOMETRY);
        }
        if (priors == null) {
            required.add(Capability.NO_PRIORS);
        }
        if (carrierHz.isEmpty()) {
            required.add(Capability.NO_CARRIER);
        }
        if (modulation() == Modulation.QAM256) {
            required.add(Capability.QAM256);
        }
        return required;
    }

    /** Returns T. */
    public int symbols() {
        return received.shape().planes();
    }

    /** Returns N. */
    public int subcarriers() {
        return received.shape().rows();
    }

    /** Returns M. */
    public int antennas() {
        return received.shape().columns();
    }

    /** Returns K. */
    public int users() {
        return dataShape().columns();
    }

    public boolean hasPilot(int symbol, int subcarrier, int user) {
        return pilots().re(symbol, subcarrier, user) != 0 || pilots().im(symbol, subcarrier, user) != 0;
    }

    public boolean hasData(int symbol, int subcarrier, int user) {
        return dataPower().get(symbol, subcarrier, user) > 0;
    }

    /** Returns the shape of this frame's channel in one symbol, K×N×M. */
    public Shape channelShape() {
        return new Shape(users(), subcarriers(), antennas());
    }

    /** Returns the shape of this frame's data, T×N×K. */
    public Shape dataShape() {
        return pilots().shape();
    }

    /**
     * Collects the optional parts of a frame.
     *
     * @since 1.1.0
     */
    public static final class Builder {
        private final ComplexCube received;
        private final SlotLayout layout;
        private final double subcarrierSpacingHz;
        private @Nullable AntennaArray array;
        private OptionalDouble carrierHz = OptionalDouble.empty();
        private @Nullable Priors priors;
        private double maxDopplerHz;
        private OptionalDouble maxDelayS = OptionalDouble.empty();
        private double minDopplerHz;
        private double maxFrequencyOffsetHz;
        private List<Position> transmitterPositions = List.of();

        private Builder(ComplexCube received, SlotLayout layout, double subcarrierSpacingHz) {
            this.received = received;
            this.layout = layout;
            this.subcarrierSpacingHz = subcarrierSpacingHz;
        }

        public Builder array(AntennaArray value) {
            array = value;
            return this;
        }

        public Builder carrierHz(double value) {
            carrierHz = OptionalDouble.of(value);
            return this;
        }

        public Builder priors(Priors value) {
            priors = value;
            return this;
        }

        public Builder maxDopplerHz(double value) {
            maxDopplerHz = value;
            return this;
        }

        /**
         * Sets {@link Frame#maxDelayS}.
         *
         * @since 1.2.0
         */
        public Builder maxDelayS(double value) {
            maxDelayS = OptionalDouble.of(value);
            return this;
        }

        /**
         * Sets {@link Frame#minDopplerHz}.
         *
         * @since 1.2.0
         */
        public Builder minDopplerHz(double value) {
            minDopplerHz = value;
            return this;
        }

        /**
         * Sets {@link Frame#maxFrequencyOffsetHz}.
         *
         * @since 1.2.0
         */
        public Builder maxFrequencyOffsetHz(double value) {
            maxFrequencyOffsetHz = value;
            return this;
        }

        /**
         * Sets {@link Frame#transmitterPositions}.
         *
         * @since 1.2.0
         */
        public Builder transmitterPositions(List<Position> value) {
            transmitterPositions = List.copyOf(value);
            return this;
        }

        /**
         * Returns the frame.
         *
         * @throws InvalidInputException if its parts disagree or a value is not finite; the message names the array as
         *     frame files do
         */
        public Frame build() {
            return new Frame(this);
        }
    }
}

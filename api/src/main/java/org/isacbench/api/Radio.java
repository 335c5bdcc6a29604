package org.isacbench.api;

/** The base station's panel and OFDM numerology. */
public record Radio(Panel panel, double carrierHz, int subcarriers, double subcarrierSpacingHz) {
    /** The speed of light in metres a second. */
    public static final double SPEED_OF_LIGHT = 299_792_458.0;

    public Radio {
        requirePositive("carrier_hz", carrierHz);
        requirePositive("the number of subcarriers", subcarriers);
        requirePositive("subcarrier_spacing_hz", subcarrierSpacingHz);
    }

    public double bandwidthHz() {
        return subcarriers * subcarrierSpacingHz;
    }

    static void requirePositive(String name, double value) {
        if (!(value > 0) || Double.isInfinite(value)) {
            throw new InvalidInputException(name + " must be positive and finite, not " + value);
        }
    }
}

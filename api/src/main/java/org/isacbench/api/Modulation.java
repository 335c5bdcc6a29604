package org.isacbench.api;

import java.util.Locale;
import java.util.Objects;

/**
 * The distribution of a data symbol of power 1. Constellations are square and Gray-coded as in 5G NR: a point's label
 * has bit 0 as its most significant bit, even bits choose the real part and odd bits the imaginary part.
 */
public enum Modulation {
    GAUSSIAN("gaussian", 0),
    QPSK("qpsk", 2),
    QAM16("16qam", 4),
    QAM64("64qam", 6),
    /**
     * Only plugins that claim {@link Capability#QAM256} get it.
     *
     * @since 1.1.0
     */
    QAM256("256qam", 8);

    private final String id;
    private final int bits;

    Modulation(String id, int bits) {
        this.id = id;
        this.bits = bits;
    }

    /**
     * Returns the modulation with this name, in any letter case, with or without a hyphen.
     *
     * @throws InvalidInputException if there is none
     */
    public static Modulation of(String name) {
        String plain = name.strip().toLowerCase(Locale.ROOT).replace("-", "");
        for (Modulation modulation : values()) {
            if (modulation.id.equals(plain)) {
                return modulation;
            }
        }
        throw new InvalidInputException(
                "modulation '" + name + "' is unknown; use gaussian, qpsk, 16qam, 64qam or 256qam");
    }

    /** Returns the name used in files. */
    public String id() {
        return id;
    }

    /** Returns the bits in a symbol; 0 for Gaussian data. */
    public int bits() {
        return bits;
    }

    /** Returns the size of the constellation; 0 for Gaussian data. */
    public int points() {
        return bits == 0 ? 0 : 1 << bits;
    }

    /** Returns one bit of a point's label. */
    public int bit(int label, int index) {
        return (Objects.checkIndex(label, points()) >> (bits - 1 - Objects.checkIndex(index, bits))) & 1;
    }

    public double re(int label) {
        return level(label, 0);
    }

    public double im(int label) {
        return level(label, 1);
    }

    private double level(int label, int axis) {
        double level = 0;
        int step = 1;
        for (int index = bits - 2 + axis; index >= axis; index -= 2) {
            level = (1 - 2 * bit(label, index)) * (step - level);
            step *= 2;
        }
        return level / Math.sqrt(2.0 * (points() - 1) / 3);
    }
}

package org.isacbench.waveforms.ldpc;

import java.util.function.IntFunction;
import java.util.function.Predicate;

/**
 * Belief propagation, one row of the base graph at a time (Hocevar, SiPS 2004). An instance holds the memory for one word,
 * and serves one thread.
 *
 * @param <A> the type of an array of LLRs
 */
public abstract class LayeredDecoder<A> {
    /** The confidence from which on a decoding is too close to give up. */
    private static final double NEARLY_DONE = 10;

    final LdpcCode code;
    final Schedule schedule;
    final A beliefs;

    private final int lifting;
    private final int[] restingShifts;
    private final A word;
    private final Patience patience;

    /**
     * When to give up: after scale / √Z iterations in a row that do not raise the confidence by a factor. Short words get
     * longer, since they often wander before they settle.
     */
    record Patience(double scale, double growth) {
        int iterations(int lifting) {
            return (int) Math.ceil(scale / Math.sqrt(lifting));
        }
    }

    LayeredDecoder(LdpcCode code, Patience patience, IntFunction<A> newArray) {
        this.code = code;
        this.patience = patience;
        lifting = code.lifting();
        schedule = code.schedule();
        restingShifts = schedule.restingShifts();
        beliefs = newArray.apply(Layer.origin(restingShifts.length, lifting));
        word = newArray.apply(code.length());
    }

    /** Marks the fillers of a word as known, and clears the messages. */
    abstract void reset(A word);

    /** Updates every row at least once, and returns whether the core's checks then hold. */
    abstract boolean iterate(boolean isFirst);

    abstract boolean satisfied(Layer layer);

    /**
     * Returns the mean size of the first column's beliefs, in natural units. That column is never sent, so this shows how
     * far the checks have got.
     */
    abstract double confidence();

    /** Writes the bits that the signs of a word's first LLRs stand for. */
    abstract void harden(A word, byte[] bits);

    /**
     * Iterates until the core's checks hold and the information bits are accepted, and returns whether they were. It gives
     * up early when the beliefs have stopped growing.
     *
     * @param llrs one for each bit of the codeword, in the decoder's unit and within its limit
     * @param information receives the best guess of the information bits
     */
    public final boolean decode(A llrs, int iterations, byte[] information, Predicate<byte[]> accepted) {
        start(llrs);
        double toBeat = 0;
        int idle = 0;
        for (int iteration = 0; iteration < iterations && idle < patience.iterations(lifting); iteration++) {
            if (iterate(iteration == 0) && accepted.test(decide(information))) {
                return true;
            }
            double confidence = confidence();
            if (confidence > Math.min(toBeat, NEARLY_DONE)) {
                toBeat = confidence * patience.growth();
                idle = 0;
            } else {
                idle++;
            }
        }
        decide(information);
        return false;
    }

    /** Returns the LLRs of the codeword's bits as the last decoding left them, valid until the next. */
    public final A beliefs() {
        gather(restingShifts.length);
        return word;
    }

    private void start(A llrs) {
        System.arraycopy(llrs, 0, word, 0, code.length());
        reset(word);
        for (int column = 0; column < restingShifts.length; column++) {
            int shift = restingShifts[column];
            int origin = Layer.origin(column, lifting);
            System.arraycopy(word, column * lifting + shift, beliefs, origin, lifting - shift);
            System.arraycopy(word, column * lifting, beliefs, origin + lifting - shift, shift);
            System.arraycopy(beliefs, origin, beliefs, origin + lifting, Math.min(lifting, Layer.MARGIN));
        }
    }

    final boolean coreSatisfied() {
        for (Layer layer : schedule.parityChecks()) {
            if (!satisfied(layer)) {
                return false;
            }
        }
        return true;
    }

    private byte[] decide(byte[] information) {
        gather(code.firstParityBit() / lifting);
        harden(word, information);
        return information;
    }

    private void gather(int columns) {
        for (int column = 0; column < columns; column++) {
            int shift = restingShifts[column];
            int origin = Layer.origin(column, lifting);
            System.arraycopy(beliefs, origin, word, column * lifting + shift, lifting - shift);
            System.arraycopy(beliefs, origin + lifting - shift, word, column * lifting, shift);
        }
    }
}

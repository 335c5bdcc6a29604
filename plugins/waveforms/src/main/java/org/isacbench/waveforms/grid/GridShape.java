package org.isacbench.waveforms.grid;

import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotRequest;

/** The shape of a pattern that fills the band on offer. */
final class GridShape {
    private static final long MAX_ELEMENTS = 1L << 26;

    private GridShape() {}

    /** Returns symbols × subcarriers × users. */
    static Shape of(String waveformId, int symbols, SlotRequest request) {
        int users = request.users()
                .orElseThrow(() -> new InvalidInputException("the " + waveformId + " waveform does not tell the number"
                        + " of users; give the frame pilots and data_power in place of waveform"));
        long elements = (long) symbols * request.subcarriers() * users;
        if (elements > MAX_ELEMENTS) {
            throw new InvalidInputException("symbols x subcarriers x users is " + elements + ", above the limit of "
                    + MAX_ELEMENTS + "; lower one of them");
        }
        return new Shape(symbols, request.subcarriers(), users);
    }
}

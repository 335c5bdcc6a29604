package org.isacbench.receivers.grid;

import org.isacbench.numerics.linear.ComplexMatrix;

/** One user's channel as a receiver believes it, in the units of a {@link ReceivedGrid}. */
public interface ChannelBelief {
    /** Returns the mean in one symbol, antennas × the grid's columns. The caller does not change it. */
    ComplexMatrix response(int symbol);

    /** Returns the covariance across the antennas of that response's error. */
    ComplexMatrix errorCovariance(int symbol);
}

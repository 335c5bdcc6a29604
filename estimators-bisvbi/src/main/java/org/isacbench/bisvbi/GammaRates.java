package org.isacbench.bisvbi;

import org.isacbench.receivers.sparse.BilinearVbi;

/** How the rates b and b̄ of the precisions' prior, Eq. (12), are chosen. */
enum GammaRates {
    /** The paper's 1 and 1e-5, for a channel of power 1. */
    PRINTED {
        @Override
        void set(SupportPosterior posterior, BilinearVbi vbi, double channelPower) {
            posterior.setRates(channelPower, p -> PRINTED_INACTIVE_RATE * channelPower);
        }
    },
    /** b follows the signal, and b̄ the noise. */
    SCALED {
        @Override
        void set(SupportPosterior posterior, BilinearVbi vbi, double channelPower) {
            double active = ACTIVE_RATE * channelPower;
            posterior.setRates(active, p -> Math.min(INACTIVE_SHARE / vbi.information(p), active * INACTIVE_SHARE));
        }
    };

    /** The paper's b̄, for a channel of power 1. */
    private static final double PRINTED_INACTIVE_RATE = 1e-5;

    /** b for a channel of power 1: the power of a typical path. */
    private static final double ACTIVE_RATE = 0.1;

    /** b̄ as a share of the variance that noise gives a gain, so that a path turns on at the same SNR in any frame. */
    private static final double INACTIVE_SHARE = 0.1;

    abstract void set(SupportPosterior posterior, BilinearVbi vbi, double channelPower);

    /** Sets b and b̄ for the present noise level and symbols. */
    void rescale(GridState state) {
        BilinearVbi vbi = state.vbi();
        set(state.posterior(), vbi, vbi.dictionary().observation().channelPower(1 / vbi.noisePrecision()));
    }
}

package org.isacbench.receivers.signal;

import java.util.Arrays;
import org.isacbench.api.Frame;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianEigen;

/**
 * The few sequences that span every channel whose Doppler shifts lie within the frame's limit f: the eigenvectors of
 * sinc(2·f·(t - t')) over the symbols in use, which are Slepian's discrete prolate spheroidal sequences (Zemen and
 * Mecklenbräuker, 2005). The same kernel extends them to the frame's other symbols. A constant channel has one.
 */
public final class DopplerBasis {
    /** Sequences that would hold less than this share of a flat spectrum's power are left out. */
    private static final double LEAST_SHARE = 1e-5;

    private final ComplexMatrix sequences;
    private final double[] shares;

    public DopplerBasis(Frame frame, int[] symbolsInUse) {
        if (frame.maxDopplerHz() == 0) {
            sequences = new ComplexMatrix(1, frame.symbols());
            Arrays.fill(sequences.row(0).re, 1);
            shares = new double[] {1};
            return;
        }
        double step = 2
                * Math.PI
                * frame.maxDopplerHz()
                * frame.layout().symbolDurationS().orElseThrow();
        int used = symbolsInUse.length;
        ComplexMatrix kernel = new ComplexMatrix(used, frame.symbols());
        for (int i = 0; i < used; i++) {
            int t = symbolsInUse[i];
            Arrays.setAll(kernel.row(i).re, u -> (t == u ? 1 : Math.sin(step * (t - u)) / (step * (t - u))) / used);
        }
        HermitianEigen eigen = HermitianEigen.of(
                new ComplexMatrix(used, used, i -> kernel.row(i).select(symbolsInUse)));
        shares = Arrays.stream(eigen.values())
                .filter(share -> share > LEAST_SHARE)
                .toArray();
        sequences = eigen.leading(shares.length).times(kernel);
        for (int j = 0; j < shares.length; j++) {
            sequences.row(j).scale(Math.sqrt(used) / shares[j]);
        }
    }

    public int size() {
        return shares.length;
    }

    /** Returns sequences × the frame's symbols, not a copy. Each sequence has a mean power of 1 where it is in use. */
    public ComplexMatrix sequences() {
        return sequences;
    }

    /** Returns every sequence's value in one symbol. */
    public ComplexVector at(int symbol) {
        return sequences.column(symbol);
    }

    /** Returns each sequence's share of the power when all shifts are equally likely. */
    public double[] shares() {
        return shares.clone();
    }
}

package org.isacbench.turbo;

import java.util.Arrays;
import org.isacbench.api.Frame;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianEigen;

/**
 * The few sequences that span every channel whose Doppler shifts lie within the frame's limit: Slepian's discrete
 * prolate spheroidal sequences (Zemen and Mecklenbräuker, 2005). A constant channel has one.
 */
public final class DopplerBasis {
    /** Sequences that would hold less than this share of a flat spectrum's power are left out. */
    private static final double LEAST_SHARE = 1e-5;

    private final ComplexMatrix sequences;
    private final double[] shares;

    public DopplerBasis(Frame frame) {
        int symbols = frame.symbols();
        if (frame.maxDopplerHz() == 0) {
            sequences = new ComplexMatrix(1, symbols);
            Arrays.fill(sequences.row(0).re, 1);
            shares = new double[] {1};
            return;
        }
        double step = 2
                * Math.PI
                * frame.maxDopplerHz()
                * frame.layout().symbolDurationS().orElseThrow();
        ComplexMatrix correlation = new ComplexMatrix(symbols, symbols);
        for (int t = 0; t < symbols; t++) {
            for (int u = 0; u < symbols; u++) {
                correlation.row(t).re[u] = (t == u ? 1 : Math.sin(step * (t - u)) / (step * (t - u))) / symbols;
            }
        }
        HermitianEigen eigen = HermitianEigen.of(correlation);
        shares = Arrays.stream(eigen.values())
                .filter(share -> share > LEAST_SHARE)
                .toArray();
        sequences = eigen.leading(shares.length).scale(Math.sqrt(symbols));
    }

    public int size() {
        return shares.length;
    }

    /** Returns every sequence's value in one symbol. Each sequence has a mean power of 1. */
    ComplexVector at(int symbol) {
        return sequences.column(symbol);
    }

    /** Returns each sequence's share of the power when all shifts are equally likely. */
    double[] shares() {
        return shares.clone();
    }
}

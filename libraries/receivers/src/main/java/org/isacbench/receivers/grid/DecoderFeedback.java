package org.isacbench.receivers.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.ChannelCode;
import org.isacbench.receivers.detection.QamDetector;
import org.isacbench.receivers.signal.SymbolPosterior;

/** What the frame's decoder says of the coded bits, for the next detection to use as priors. */
public final class DecoderFeedback {
    /** Decoding starts afresh in each round, so a round gets as many iterations as a last decoding would. */
    private static final int ITERATIONS = 15;
    /** The LLR of a bit that a checksum has confirmed, and the limit of any other prior. */
    private static final double CERTAIN = 30;
    /** A decoder that has not converged is too sure of itself, because its graph has short cycles. */
    private static final double TRUST = 0.7;

    private final ReceivedGrid grid;
    private final int bits;
    /** By the symbol's index, then [user · bits + bit][column]. Confirmed bits are infinite. */
    private final Map<Integer, double[][]> extrinsic = new HashMap<>();

    private final boolean[] confirmed;

    DecoderFeedback(ReceivedGrid grid) {
        this.grid = grid;
        bits = grid.frame().modulation().bits();
        confirmed = new boolean[grid.users()];
    }

    /** Says whether the frame is coded, and some block has not passed its checksum yet. */
    public boolean isUseful() {
        return grid.frame().layout().code().isPresent()
                && IntStream.range(0, confirmed.length).anyMatch(user -> !confirmed[user]);
    }

    /** Decodes the soft bits of all the grid's symbols, for each user whose block is still open. */
    public void decode(List<SymbolPosterior> symbols) {
        ChannelCode code = grid.frame().layout().code().orElseThrow();
        Map<Integer, double[][]> detected = new HashMap<>();
        for (int t = 0; t < symbols.size(); t++) {
            if (grid.symbols().get(t).hasData()) {
                int index = grid.symbols().get(t).index();
                detected.put(index, symbols.get(t).bitLlrs().get(0).get());
                extrinsic.computeIfAbsent(index, unused -> new double[grid.users() * bits][grid.width()]);
            }
        }
        for (int user = 0; user < grid.users(); user++) {
            if (!confirmed[user]) {
                double[] given = new double[visit(user, detected, (row, column, bit) -> {})];
                visit(user, detected, (row, column, bit) -> given[bit] = row[column]);
                double[] decoded = code.posteriorLlrs(user, given, ITERATIONS);
                visit(user, extrinsic, (row, column, bit) -> {
                    if (!Double.isInfinite(row[column])) {
                        row[column] = TRUST * (decoded[bit] - given[bit]);
                    }
                });
                confirmed[user] = Arrays.stream(decoded).allMatch(Double::isInfinite);
            }
        }
    }

    private interface BitVisitor {
        void visit(double[] row, int column, int codedBit);
    }

    /** Visits a user's coded bits in the order of sending, and returns their number. */
    private int visit(int user, Map<Integer, double[][]> llrs, BitVisitor visitor) {
        int count = 0;
        for (OfdmSymbol symbol : grid.symbols()) {
            double[][] rows = llrs.get(symbol.index());
            double[] dataStd = symbol.block().dataStd()[user];
            for (int column = 0; rows != null && column < grid.width(); column++) {
                for (int bit = 0; dataStd[column] > 0 && bit < bits; bit++) {
                    visitor.visit(rows[user * bits + bit], column, count++);
                }
            }
        }
        return count;
    }

    /** Returns a symbol's priors as a {@link QamDetector} takes them; none before the first decoding. */
    List<double[][]> priors(OfdmSymbol symbol) {
        double[][] rows = extrinsic.get(symbol.index());
        if (rows == null) {
            return List.of();
        }
        double[][] limited = new double[rows.length][grid.width()];
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < grid.width(); column++) {
                limited[row][column] = Math.max(-CERTAIN, Math.min(CERTAIN, rows[row][column]));
            }
        }
        return List.<double[][]>of(limited);
    }

    /** Returns the symbols with the LLRs of confirmed bits made certain, so that no later decoding loses a block. */
    List<SymbolPosterior> withConfirmedBits(List<SymbolPosterior> symbols) {
        return extrinsic.isEmpty()
                ? symbols
                : IntStream.range(0, symbols.size())
                        .mapToObj(t -> {
                            double[][] known =
                                    extrinsic.get(grid.symbols().get(t).index());
                            SymbolPosterior detected = symbols.get(t);
                            return known == null
                                    ? detected
                                    : detected.withBitLlrs(List.of(() ->
                                            confirm(detected.bitLlrs().get(0).get(), known)));
                        })
                        .toList();
    }

    private static double[][] confirm(double[][] llrs, double[][] known) {
        for (int row = 0; row < llrs.length; row++) {
            for (int column = 0; column < llrs[row].length; column++) {
                if (Double.isInfinite(known[row][column])) {
                    llrs[row][column] = Math.copySign(CERTAIN, known[row][column]);
                }
            }
        }
        return llrs;
    }
}

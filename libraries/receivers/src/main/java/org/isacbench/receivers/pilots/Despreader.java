package org.isacbench.receivers.pilots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;

/**
 * Least-squares samples of one user's channel. Each comes from the fewest neighbouring pilots that tell the user from
 * those who share them, with every channel taken as constant there: with their pilots X, elements × users, and the
 * elements' weights W, it is the user's row of (XᴴWX)⁺·XᴴW·y.
 */
public final class Despreader {
    /** Pilots tell a user apart once the others raise its noise by no more than this factor. */
    private static final double MOST_NOISE_RISE = 3;
    /** Gives the solution of least norm where the pilots do not tell users apart. */
    private static final double RIDGE = 1e-7;

    private final PilotElements elements;
    private final int[] own;
    /** The pilots of the user, then of those who share them. */
    private final ComplexMatrix sent;

    private final double[] weights;
    private final int neighbour;

    /**
     * The channel at some instant, on rising subcarriers.
     *
     * @param symbol the centre of the symbols that count as that instant
     * @param subcarriers the centre of each sample's pilots
     * @param channel samples × antennas
     * @param noiseGains each sample's error variance over the noise's
     * @param unresolved the mean share of the channel that the pilots could not tell from other users'
     * @param noiseRise the mean factor by which they raise the noise; 1 for orthogonal pilots
     */
    public record Samples(
            double symbol,
            double[] subcarriers,
            ComplexMatrix channel,
            double[] noiseGains,
            double unresolved,
            double noiseRise) {
        /** Returns the mean phase step of the samples from one subcarrier to the next, times its weight. */
        public Complex slope() {
            Complex sum = Complex.ZERO;
            for (int i = 1; i < subcarriers.length; i++) {
                Complex step = channel.row(i - 1).dot(channel.row(i));
                double angle = Math.atan2(step.im(), step.re()) / (subcarriers[i] - subcarriers[i - 1]);
                sum = sum.plus(Complex.phasor(angle).times(Math.sqrt(step.energy())));
            }
            return sum;
        }
    }

    /**
     * Prepares for one user.
     *
     * @param pilots users × elements, perhaps turned by a phase slope that the samples then lack
     * @param weights for each element, the noise's share of all that disturbs it
     * @param neighbour pilots up to so many subcarriers apart are averaged in pairs even where one would do
     */
    public Despreader(PilotElements elements, int user, ComplexMatrix pilots, double[] weights, int neighbour) {
        this.elements = elements;
        this.weights = weights;
        this.neighbour = neighbour;
        own = elements.of(user);
        sent = pilots.selectRows(IntStream.concat(IntStream.of(user), IntStream.of(elements.sharing(user)))
                .toArray());
    }

    /** Returns the samples of a channel that does not change. The user must have pilots. */
    public Samples constant() {
        return samples(own);
    }

    /** Returns samples for as many instants as the pilots allow. Adjacent symbols count as one, as DM-RS has it. */
    public List<Samples> varying() {
        int[] symbols = Arrays.stream(own)
                .map(e -> elements.symbols()[e])
                .distinct()
                .sorted()
                .toArray();
        List<Samples> instants = new ArrayList<>();
        for (int from = 0, to; from < symbols.length; from = to) {
            to = from + 1 < symbols.length && symbols[from + 1] == symbols[from] + 1 ? from + 2 : from + 1;
            while (to < symbols.length && !separates(within(symbols[from], symbols[to - 1]))) {
                to++;
            }
            if (to < symbols.length && !separates(within(symbols[to], Integer.MAX_VALUE))) {
                to = symbols.length;
            }
            instants.add(samples(within(symbols[from], symbols[to - 1])));
        }
        return instants;
    }

    private int[] within(int firstSymbol, int lastSymbol) {
        return Arrays.stream(own)
                .filter(e -> firstSymbol <= elements.symbols()[e] && elements.symbols()[e] <= lastSymbol)
                .toArray();
    }

    private boolean separates(int[] some) {
        return sent.rows() == 1 || separates(gram(some, 0, some.length));
    }

    private static boolean separates(ComplexMatrix gram) {
        return gram.rows() == 1 || inverseRow(gram).re[0] * gram.row(0).re[0] <= MOST_NOISE_RISE;
    }

    private Samples samples(int[] some) {
        int[] subcarriers = elements.subcarriers();
        int[] rising = Arrays.stream(some)
                .mapToLong(e -> (long) subcarriers[e] << Integer.SIZE | e)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
        int[] ends = groupEnds(rising);
        double[] centres = new double[ends.length];
        double[] noiseGains = new double[ends.length];
        ComplexMatrix channel = new ComplexMatrix(elements.received().rows(), ends.length);
        double unresolved = 0;
        double noiseRise = 0;
        for (int g = 0; g < ends.length; g++) {
            int from = g == 0 ? 0 : ends[g - 1];
            ComplexMatrix gram = gram(rising, from, ends[g]);
            ComplexVector row = inverseRow(gram);
            for (int i = from; i < ends[g]; i++) {
                int e = rising[i];
                Complex tap = Complex.ZERO;
                for (int k = 0; k < sent.rows(); k++) {
                    tap = tap.plus(row.get(k).times(sent.get(k, e).conjugate()));
                }
                noiseGains[g] += weights[e] * tap.energy();
                centres[g] += weights[e] * sent.row(0).energy(e) * subcarriers[e] / gram.row(0).re[0];
                for (int m = 0; m < channel.rows(); m++) {
                    channel.row(m)
                            .add(
                                    g,
                                    tap.times(weights[e])
                                            .times(elements.received().get(m, e)));
                }
            }
            noiseRise += noiseGains[g] * gram.row(0).re[0] / ends.length;
            unresolved += RIDGE * gram.row(0).re[0] * row.re[0] / ends.length;
        }
        double symbol =
                Arrays.stream(some).map(e -> elements.symbols()[e]).average().orElseThrow();
        return new Samples(symbol, centres, channel.in(MatrixForm.TRANSPOSE), noiseGains, unresolved, noiseRise);
    }

    /** Cuts elements of rising subcarriers into the shortest runs that separate the user. The last takes the rest. */
    private int[] groupEnds(int[] rising) {
        int[] subcarriers = elements.subcarriers();
        IntStream.Builder found = IntStream.builder();
        ComplexMatrix gram = new ComplexMatrix(sent.rows(), sent.rows());
        for (int i = 0, from = 0; i < rising.length; i++) {
            add(gram, rising[i]);
            int here = subcarriers[rising[i]];
            int gap = i + 1 < rising.length ? subcarriers[rising[i + 1]] - here : Integer.MAX_VALUE;
            boolean awaitsPair = here == subcarriers[rising[from]] && gap <= neighbour;
            if (gap > 0 && !awaitsPair && separates(gram)) {
                from = i + 1;
                found.add(from);
                gram.clear();
            }
        }
        int[] ends = found.build().toArray();
        ends = Arrays.copyOf(ends, Math.max(1, ends.length));
        ends[ends.length - 1] = rising.length;
        return ends;
    }

    private ComplexMatrix gram(int[] some, int from, int to) {
        ComplexMatrix gram = new ComplexMatrix(sent.rows(), sent.rows());
        for (int i = from; i < to; i++) {
            add(gram, some[i]);
        }
        return gram;
    }

    private void add(ComplexMatrix gram, int element) {
        for (int k = 0; k < gram.rows(); k++) {
            Complex factor = sent.get(k, element).conjugate().times(weights[element]);
            for (int j = 0; j < gram.rows(); j++) {
                gram.row(k).add(j, factor.times(sent.get(j, element)));
            }
        }
    }

    private static ComplexVector inverseRow(ComplexMatrix gram) {
        double ridge = RIDGE * gram.row(0).re[0];
        return new ComplexCholesky(gram.copy().addToDiagonal(k -> ridge))
                .solve(new ComplexVector(gram.rows()).set(0, Complex.ONE))
                .conjugate();
    }
}

package org.isacbench.scoring.selfcheck;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.FourierTransform;
import org.isacbench.scoring.selfcheck.ResourceGrid.Element;

/**
 * Finds a channel whose paths fill the delays that a comb of subcarriers can tell apart. Later paths are then likely
 * too. They wrap round and fit everything that was received, but are wrong between the comb's teeth.
 */
final class WrappedDelays {
    /** Half the period of a coarser comb is within a normal cyclic prefix, where paths are no sign of later ones. */
    private static final int COARSEST_COMB = 7;

    /** The error is about this many times the late paths' power: a wrapped path is both missing and false. */
    private static final double ERROR_PER_LATE = 2.5;

    /** An estimate with this much beyond the period, over its late paths, has not wrapped them; the taper leaks less. */
    private static final double UNWRAPPED_SHARE = 0.01;

    /** A first path has at least this share of the strongest one's power, far above the taper's side lobes. */
    private static final double CLEAR_SHARE = 0.05;

    /** With fewer teeth, the taper's main lobe reaches half the period. */
    private static final int LEAST_TEETH = 16;

    private static final int ENOUGH_ANTENNAS = 6;

    private WrappedDelays() {}

    /** Returns what may have wrapped as a misfit, judged by the paths over half a period after their user's first. */
    static Optional<Misfit> of(ResourceGrid grid, Estimate estimate) {
        int[] used = grid.elements().stream()
                .filter(Element::isUsed)
                .mapToInt(Element::subcarrier)
                .toArray();
        int stride =
                IntStream.range(1, used.length).map(i -> used[i] - used[i - 1]).reduce(0, (a, b) -> BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).intValue());
        if (stride < 2 || stride > COARSEST_COMB || used[used.length - 1] - used[0] < LEAST_TEETH * stride) {
            return Optional.empty();
        }
        ComplexCube channel =
                estimate.channelBySymbol().map(cubes -> cubes.get(0)).orElse(estimate.channel());
        double all = 0;
        double late = 0;
        double beyond = 0;
        for (int user = 0; user < grid.frame().users(); user++) {
            double[] powers = delayProfile(channel, user, used[0], used[used.length - 1] - used[0] + 1);
            int period = powers.length / stride;
            int first = firstPath(powers, period);
            for (int lag = 0; lag < powers.length; lag++) {
                double power = powers[(first + lag) % powers.length];
                all += power;
                late += lag >= period / 2 && lag < period ? power : 0;
                beyond += lag >= period && lag < powers.length - period / 2 ? power : 0;
            }
        }
        return beyond < UNWRAPPED_SHARE * late
                ? Optional.of(new Misfit(ERROR_PER_LATE * late, all, 0, 0)).filter(Misfit::fails)
                : Optional.empty();
    }

    /** Returns the earliest clear bin within a period before the strongest, as an index that may exceed the length. */
    private static int firstPath(double[] powers, int period) {
        int strongest = powers.length
                + IntStream.range(0, powers.length)
                        .boxed()
                        .max(Comparator.comparingDouble(bin -> powers[bin]))
                        .orElseThrow();
        return IntStream.range(strongest - period + 1, strongest)
                .filter(bin -> powers[bin % powers.length] > CLEAR_SHARE * powers[strongest % powers.length])
                .findFirst()
                .orElse(strongest);
    }

    /** Returns a user's power over the delays of one symbol, under Hann's taper, from a sample of the antennas. */
    private static double[] delayProfile(ComplexCube channel, int user, int first, int count) {
        double[] powers = new double[Integer.highestOneBit(2 * count - 1)];
        double[] taper = IntStream.range(0, count)
                .mapToDouble(n -> Math.pow(Math.sin(Math.PI * (n + 0.5) / count), 2))
                .toArray();
        for (int antenna : ResourceGrid.spread(
                IntStream.range(0, channel.shape().columns()).boxed().toList(), ENOUGH_ANTENNAS)) {
            ComplexVector values = new ComplexVector(count);
            for (int n = 0; n < count; n++) {
                values.re[n] = taper[n] * channel.re(user, first + n, antenna);
                values.im[n] = taper[n] * channel.im(user, first + n, antenna);
            }
            new FourierTransform(powers.length, IntStream.range(0, count).toArray()).apply(values).addEnergiesTo(powers, 1);
        }
        return powers;
    }
}

package org.isacbench.scoring.selfcheck;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.api.Estimate;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.FourierTransform;
import org.isacbench.scoring.selfcheck.Misfit.Symptom;

/**
 * Looks in each user's power delay profile for paths that fit everything that was received, and are still likely wrong.
 *
 * <p>A comb of pilots or a cover code cannot tell a path from its alias, a quarter or half of a symbol later. An alias
 * only turns or swaps the users' channels, so it fits the data too. And where all the subcarriers in use form a comb, a
 * path later than its period wraps round, and is wrong between them. Paths that fill the period are a sign of those.
 */
final class DelayCheck {
    /** Aliases start just before a quarter of a symbol. After them come early paths, as a clock offset gives. */
    private static final double FIRST_ALIAS = 0.22;

    private static final double LAST_ALIAS = 0.84;

    /** The taper leaks less than this from paths within a sixth of a symbol. */
    private static final double ALIAS_TOLERANCE = 0.15;

    /** Half the period of a coarser comb is within a normal cyclic prefix, where paths are no sign of later ones. */
    private static final int COARSEST_COMB = 7;

    /** The error is about this many times the late paths' power: a wrapped path is both missing and false. */
    private static final double ERROR_PER_LATE = 2.5;

    /** An estimate with this much beyond the period, over its late paths, has not wrapped them; the taper leaks less. */
    private static final double UNWRAPPED_SHARE = 0.01;

    /** A first path has at least this share of the strongest one's power, far above the taper's side lobes. */
    private static final double CLEAR_SHARE = 0.05;

    /** With fewer subcarriers, the taper's main lobe reaches the delays in question. */
    private static final int LEAST_SUBCARRIERS = 16;

    /** The subcarriers in use that one transform spans. */
    private static final int SEGMENT = 32;

    private static final int VALUES_PER_SEGMENT = 1500;
    private static final int ENOUGH_ANTENNAS = 4;

    private final ResourceElements grid;

    /** The spacing of the comb that the subcarriers in use form, or 1. */
    private final int stride;

    /** Each user's power over the delays of one symbol. It is empty if the user's band is too narrow. */
    private final List<double[]> profiles;

    DelayCheck(ResourceElements grid, Estimate estimate, int values) {
        this.grid = grid;
        int comb = 0;
        for (int i = 1; i < grid.used.length && comb != 1; i++) {
            int gap = grid.subcarrier(grid.used[i]) - grid.subcarrier(grid.used[i - 1]);
            comb = BigInteger.valueOf(gap).gcd(BigInteger.valueOf(comb)).intValue();
        }
        stride = comb > 1 && comb <= COARSEST_COMB ? comb : 1;
        int[] sample = ResourceElements.spread(grid.used, values / 4);
        profiles = IntStream.range(0, grid.frame.users())
                .mapToObj(user -> profile(
                        estimate,
                        user,
                        IntStream.of(sample).filter(at -> grid.sends(at, user)).toArray(),
                        values))
                .toList();
    }

    /** Transforms segments of the user's band under Hann's taper, at a sample of its elements and of the antennas. */
    private double[] profile(Estimate estimate, int user, int[] own, int values) {
        int end = own.length > 0 ? grid.subcarrier(own[own.length - 1]) + 1 : 0;
        int count = own.length > 0 ? Math.min(SEGMENT * stride, end - grid.subcarrier(own[0])) : 0;
        if (count < LEAST_SUBCARRIERS) {
            return new double[0];
        }
        double[] powers = new double[Integer.highestOneBit(2 * count - 1)];
        double[] taper = new double[count];
        Arrays.setAll(taper, n -> 1 - Math.cos(2 * Math.PI * (n + 0.5) / count));
        FourierTransform transform =
                new FourierTransform(powers.length, IntStream.range(0, count).toArray());
        int[] places = ResourceElements.spread(own, 1 + values / VALUES_PER_SEGMENT);
        for (int at : places) {
            int start = at - Math.max(0, grid.subcarrier(at) + count - end);
            ComplexMatrix channel =
                    grid.channel(estimate, IntStream.range(start, start + count).toArray(), user);
            int[] antennas = ResourceElements.spread(channel.rows(), ENOUGH_ANTENNAS);
            // The taper's mean square is 3/2.
            double factor = 1 / (1.5 * count * powers.length * places.length * antennas.length);
            for (int m : antennas) {
                transform.apply(channel.row(m).scale(taper)).addEnergiesTo(powers, factor);
            }
        }
        return powers;
    }

    /** Finds aliases that are strong, although a smooth channel explains the pilots about as well without them. */
    Optional<Misfit> aliases(Misfit pilots, Optional<NoiseReading> smoothFit) {
        double gainIfReal = 0;
        double worstShare = 0;
        int worst = 0;
        for (int user = 0; user < profiles.size(); user++) {
            double[] powers = profiles.get(user);
            double late = sum(
                    powers, (int) Math.ceil(FIRST_ALIAS * powers.length), (int) Math.ceil(LAST_ALIAS * powers.length));
            double share = late / sum(powers, 0, powers.length);
            if (share > ALIAS_TOLERANCE) {
                gainIfReal += late * grid.pilots(grid.onlyPilots, user).energy() / grid.onlyPilots.length;
                worst = share > worstShare ? user : worst;
                worstShare = Math.max(share, worstShare);
            }
        }
        double gain = smoothFit.map(NoiseReading::variance).orElse(Double.NaN)
                - pilots.noise()
                - Math.min(0, pilots.excess());
        double margin = 2 * Math.max(gain, pilots.margin()) * worstShare / gainIfReal;
        return Double.isFinite(margin)
                ? Optional.of(new Misfit(Symptom.ALIASES, worst, worstShare, 1, 0, margin, ALIAS_TOLERANCE))
                : Optional.empty();
    }

    /** Judges what may have wrapped by the paths over half a period after their user's first. */
    Optional<Misfit> wrappedDelays() {
        int width = grid.subcarrier(grid.used[grid.used.length - 1]) - grid.subcarrier(grid.used[0]);
        if (stride == 1 || width < LEAST_SUBCARRIERS * stride) {
            return Optional.empty();
        }
        double all = 0;
        double late = 0;
        double beyond = 0;
        for (double[] powers : profiles) {
            int period = powers.length / stride;
            int start = firstPath(powers, period);
            all += sum(powers, 0, powers.length);
            late += sum(powers, start + period / 2, start + period);
            beyond += sum(powers, start + period, start + powers.length - period / 2);
        }
        return beyond < UNWRAPPED_SHARE * late
                ? Optional.of(new Misfit(
                        Symptom.WRAPPED_DELAYS,
                        Misfit.ALL_USERS,
                        ERROR_PER_LATE * late,
                        all,
                        0,
                        0,
                        Misfit.LEAST_TOLERANCE))
                : Optional.empty();
    }

    /** Returns the earliest clear bin within a period before the strongest, as an index that may exceed the length. */
    private static int firstPath(double[] powers, int period) {
        int strongest = IntStream.range(0, powers.length).reduce(0, (a, b) -> powers[b] > powers[a] ? b : a);
        int end = strongest + powers.length;
        return IntStream.range(end - period + 1, end)
                .filter(bin -> powers[bin % powers.length] > CLEAR_SHARE * powers[strongest])
                .findFirst()
                .orElse(end);
    }

    private static double sum(double[] powers, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(bin -> powers[bin % powers.length])
                .sum();
    }
}

package org.isacbench.receivers.pilots;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.OrthonormalBasis;
import org.isacbench.receivers.signal.DelayGrid;

/**
 * Which delays a frame's pilots can tell apart, by Woodward's ambiguity function. For the pilots x and x' of two users,
 * or twice those of one,
 *
 * <pre>χ(lag) = |Σ conj(x)·x'·exp(j2π·n·lag/size)| / (‖x‖·‖x'‖)</pre>
 *
 * over the elements, where n is an element's subcarrier. A peak of χ near 1 is an alias: a path of the first user looks
 * like one of the second that is so many taps earlier. A comb repeats so, and so does a cover code.
 */
public final class PilotAmbiguity {
    /** Two paths whose pilots correlate more than this are taken for aliases. Side lobes stay far below it. */
    private static final double ALIKE = 0.75;

    private final PilotElements elements;
    private final DelayGrid delays;

    public PilotAmbiguity(PilotElements elements, DelayGrid delays) {
        this.elements = elements;
        this.delays = delays;
    }

    /**
     * Returns the number of taps among which a user's pilots can choose.
     *
     * @param sequences rows that span the channel's changes over the symbols. With them a path can undo the phase by
     *     which pilots that are staggered from symbol to symbol would tell it from its alias.
     */
    public int span(int user, ComplexMatrix sequences) {
        int[] comb = Arrays.stream(elements.of(user))
                .map(e -> elements.subcarriers()[e])
                .distinct()
                .sorted()
                .toArray();
        if (comb.length < 2) {
            return 1;
        }
        OrthonormalBasis changes = changes(user, sequences);
        // Pilots without a period still tell no more delays apart than they have samples for each change.
        double count = Math.min(comb.length, (double) elements.of(user).length / changes.size());
        int span = (int) Math.max(1, Math.round(delays.size() * (count - 1) / (comb[comb.length - 1] - comb[0])));
        double[] own = ownLikeness(user, changes);
        span = Math.min(span, period(lag -> own[lag], own.length));
        for (int other : elements.sharing(user)) {
            span = Math.min(span, period(likeness(user, other), delays.size()));
        }
        return span;
    }

    /** Returns the least lag above a given one at which a user's path looks like another user's; at most a period more. */
    public int nextAlias(int user, int other, int after) {
        IntToDoubleFunction likeness = likeness(user, other);
        return after + nextPeak(lag -> likeness.applyAsDouble(delays.wrap(after + lag)), delays.size());
    }

    /** Returns the taps among which any evidence can choose, from its {@link DelayGrid#autocorrelation}. */
    public static int period(ComplexVector autocorrelation) {
        return period(
                lag -> Math.sqrt(autocorrelation.energy(lag) / autocorrelation.energy(0)), autocorrelation.length());
    }

    private IntToDoubleFunction likeness(int user, int other) {
        ComplexVector own = elements.pilots().row(user);
        ComplexVector others = elements.pilots().row(other);
        ComplexVector sums = correlate(new ComplexVector(elements.size()).addConjugateProduct(own, others));
        double perfect = own.energy() * others.energy();
        return lag -> Math.sqrt(sums.energy(lag) / perfect);
    }

    /** Returns the ways in which a path may change over a user's pilots, each times the pilots' amplitudes. */
    private OrthonormalBasis changes(int user, ComplexMatrix sequences) {
        double[] amplitudes = amplitudes(user);
        OrthonormalBasis changes = new OrthonormalBasis(elements.size());
        for (int j = 0; j < sequences.rows(); j++) {
            changes.extend(
                    sequences.row(j).select(elements.symbols()).scale(amplitudes),
                    1e-9 * elements.pilots().row(user).energy());
        }
        return changes;
    }

    private double[] amplitudes(int user) {
        return Arrays.stream(elements.energies(user)).map(Math::sqrt).toArray();
    }

    /** Returns χ for the change that makes it greatest, which is the norm of a projection. */
    private double[] ownLikeness(int user, OrthonormalBasis changes) {
        double[] amplitudes = amplitudes(user);
        double energy = elements.pilots().row(user).energy();
        double[] shares = new double[delays.size()];
        for (int j = 0; j < changes.size(); j++) {
            correlate(changes.rows().row(j).conjugate().scale(amplitudes)).addEnergiesTo(shares, 1 / energy);
        }
        return Arrays.stream(shares).map(Math::sqrt).toArray();
    }

    private ComplexVector correlate(ComplexVector byElement) {
        return delays.correlate(delays.sumByColumn(byElement, elements.subcarriers()), 1);
    }

    /** Returns the least lag, either way, to an alias. */
    private static int period(IntToDoubleFunction likeness, int size) {
        return nextPeak(
                lag -> Math.max(likeness.applyAsDouble(lag % size), likeness.applyAsDouble((size - lag) % size)), size);
    }

    /** Passes over a lobe at 0: it is the path itself, or a user with the very same pilots at every delay. */
    private static int nextPeak(IntToDoubleFunction likeness, int size) {
        int lag = 0;
        while (lag < size && likeness.applyAsDouble(lag) > ALIKE) {
            lag++;
        }
        while (lag < size && likeness.applyAsDouble(lag) <= ALIKE) {
            lag++;
        }
        while (lag < size && likeness.applyAsDouble(lag + 1) > likeness.applyAsDouble(lag)) {
            lag++;
        }
        return lag;
    }
}

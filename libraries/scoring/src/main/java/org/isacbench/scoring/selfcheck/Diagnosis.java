package org.isacbench.scoring.selfcheck;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.Direction;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Panel;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.Indices;
import org.isacbench.scoring.selfcheck.Misfit.Symptom;
import org.isacbench.scoring.selfcheck.ResourceElements.PilotGroup;

/** Looks for the mark that each cause leaves on a frame. The first that is found is named. */
record Diagnosis(ResourceElements grid, Estimate estimate, List<Misfit> misfits, Misfit worst) {
    /** A cause must account for this share of what is unexplained. */
    private static final double TELLING_SHARE = 0.3;

    /** A few plane waves put more of their energy into the strongest quarter of the beams; random phases about 0.6. */
    private static final double FOCUSED = 0.7;

    /** A direct path puts more of the energy into its user's beam. */
    private static final double DIRECT_SHARE = 0.05;

    /** A smaller panel has too few beams to judge by. */
    private static final int LEAST_BEAMS = 8;

    /** Paths this much later, 90 m, are beyond the spread of the ones that were found. */
    private static final double LATE_S = 300e-9;

    LikelyCause cause(boolean usesGeometry) {
        if (worst.symptom() == Symptom.ALIASES || worst.symptom() == Symptom.WRAPPED_DELAYS) {
            return worst.symptom() == Symptom.ALIASES ? LikelyCause.ALIASES : LikelyCause.SPARSE_COMB;
        }
        if (estimate.channelBySymbol().isEmpty() && moves()) {
            return LikelyCause.MOTION;
        }
        Optional<Panel> panel = grid.frame
                .array()
                .panel()
                .filter(stated -> usesGeometry && stated.antennas() == grid.antennas())
                .filter(stated -> stated.antennas() >= LEAST_BEAMS && worst.signal() > 0);
        ComplexMatrix received = grid.received(grid.sample(grid.used, SelfCheck.LARGE_SAMPLE));
        if (panel.filter(stated -> isUnfocused(stated, received)).isPresent()) {
            return LikelyCause.ARRAY;
        }
        if (panel.filter(stated -> missesPriors(stated, received)).isPresent()) {
            return LikelyCause.PRIORS;
        }
        if (worst.symptom() != Symptom.PILOT_RESIDUAL
                && pilots().noneMatch(misfit -> misfit.share() > TELLING_SHARE * worst.share())) {
            return LikelyCause.FEW_PILOTS;
        }
        if (worst.symptom() == Symptom.PILOT_RESIDUAL && pilots().anyMatch(misfit -> !misfit.fails())) {
            return LikelyCause.WEAK_USER;
        }
        return grid.pilotGroups.stream().anyMatch(this::isLate) ? LikelyCause.LATE_PATHS : LikelyCause.MODEL;
    }

    /** Returns the test of all users' pilots, if there is one. */
    private Stream<Misfit> pilots() {
        return misfits.stream()
                .filter(misfit -> misfit.symptom() == Symptom.PILOT_RESIDUAL && misfit.user() == Misfit.ALL_USERS);
    }

    /** Repeated pilots show motion, stated or not. Without them, the stated shift must suffice for the error. */
    private boolean moves() {
        Misfit all = pilots().findAny().orElse(worst);
        double still = PilotNoise.withinSymbols(grid, SelfCheck.LARGE_SAMPLE)
                .map(NoiseReading::variance)
                .orElse(all.noise());
        double change = PilotNoise.acrossSymbols(grid, SelfCheck.LARGE_SAMPLE)
                        .map(NoiseReading::variance)
                        .orElse(0.0)
                - still;
        if (change > Math.max(all.margin(), TELLING_SHARE * all.excess())) {
            return true;
        }
        // A shift f leaves (πfT)²/3 of a path's power outside its mean over a time T; on average, f² is half its limit.
        Frame frame = grid.frame;
        double turn = Math.PI
                * frame.maxDopplerHz()
                * frame.symbols()
                * frame.layout().symbolDurationS().orElse(0);
        return turn * turn / 6 > TELLING_SHARE * Math.min(1, worst.share());
    }

    private boolean isUnfocused(Panel panel, ComplexMatrix received) {
        double[] beams = IntStream.range(0, panel.antennas())
                .mapToObj(beam -> new Direction(
                        2.0 * Math.floorDiv(beam, panel.vertical()) / panel.horizontal(),
                        2.0 * (beam % panel.vertical()) / panel.vertical()))
                .mapToDouble(direction -> signalFrom(direction, panel, received))
                .sorted()
                .toArray();
        double strongest =
                Arrays.stream(beams).skip(beams.length - beams.length / 4).sum();
        return strongest < FOCUSED * Arrays.stream(beams).sum();
    }

    private boolean missesPriors(Panel panel, ComplexMatrix received) {
        double signal = received.energy() / received.columns() - worst.noise() * panel.antennas();
        return grid.frame.hasPriors()
                && grid.frame.priors().userPositions().stream()
                        .allMatch(user -> signalFrom(user.direction(), panel, received) < DIRECT_SHARE * signal);
    }

    private double signalFrom(Direction direction, Panel panel, ComplexMatrix received) {
        ComplexVector weights = ComplexVector.of(IntStream.range(0, panel.antennas())
                .mapToObj(m -> Complex.phasor(-Math.PI
                        * (Math.floorDiv(m, panel.vertical()) * direction.u() + m % panel.vertical() * direction.v())))
                .toList());
        return received.combineRows(weights).energy() / received.columns() / panel.antennas() - worst.noise();
    }

    /** Compares how fast the residual and the estimate turn from one pilot to the next that has the same cover. */
    private boolean isLate(PilotGroup group) {
        int[] all = group.elements();
        int lag = group.users().length;
        int step = all.length > lag ? all[lag] - all[0] : 0;
        double stepHz = step * grid.frame.subcarrierSpacingHz();
        int[] pairs = IntStream.range(0, all.length - lag)
                .filter(i -> all[i + lag] - all[i] == step)
                .toArray();
        int[] low = Indices.select(all, pairs);
        int[] high = IntStream.of(low).map(at -> at + step).toArray();
        return stepHz <= PilotNoise.WIDEST_GAP_HZ
                && IntStream.of(group.users()).anyMatch(user -> {
                    ComplexMatrix residual = despread(low, user);
                    Complex left = inner(despread(high, user), residual);
                    Complex found = inner(grid.channel(estimate, high, user), grid.channel(estimate, low, user));
                    Complex turn = found.conjugate().times(left);
                    return Math.sqrt(left.energy()) > TELLING_SHARE * residual.energy()
                            && Math.atan2(turn.im(), turn.re()) / (2 * Math.PI * stepHz) > LATE_S;
                });
    }

    private ComplexMatrix despread(int[] elements, int user) {
        return grid.residual(estimate, elements)
                .timesColumns(grid.pilots(elements, user).conjugate());
    }

    private static Complex inner(ComplexMatrix a, ComplexMatrix b) {
        ComplexVector terms = a.dotColumns(b);
        return new Complex(
                Arrays.stream(terms.re).sum(), Arrays.stream(terms.im).sum());
    }
}

package org.isacbench.scoring.selfcheck;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.isacbench.api.Direction;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.Panel;
import org.isacbench.scoring.selfcheck.ResourceGrid.Element;

/** Looks for the mark that each cause leaves on a frame. The first that is found is named. */
record Diagnosis(ResourceGrid grid, Estimate estimate, Optional<Misfit> pilots, Misfit worst) {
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
        if (estimate.channelBySymbol().isEmpty() && moves()) {
            return LikelyCause.MOTION;
        }
        Optional<Panel> panel = grid.frame()
                .array()
                .panel()
                .filter(stated -> usesGeometry && stated.antennas() == grid.antennas())
                .filter(stated -> stated.antennas() >= LEAST_BEAMS && worst.signal() > 0);
        if (panel.filter(this::isUnfocused).isPresent()) {
            return LikelyCause.ARRAY;
        }
        if (panel.filter(this::missesPriors).isPresent()) {
            return LikelyCause.PRIORS;
        }
        if (pilots.filter(misfit -> misfit.unexplainedShare() > TELLING_SHARE * worst.unexplainedShare())
                .isEmpty()) {
            return LikelyCause.FEW_PILOTS;
        }
        return isLate() ? LikelyCause.LATE_PATHS : LikelyCause.MODEL;
    }

    /** Repeated pilots show motion, stated or not. Without them, the stated shift must suffice for the error. */
    private boolean moves() {
        Frame frame = grid.frame();
        long pilotSymbols = grid.elements().stream()
                .filter(Element::hasOnlyPilots)
                .map(Element::symbol)
                .distinct()
                .count();
        Optional<NoiseReading> across = PilotFits.acrossSymbols(grid).filter(unused -> pilotSymbols > 1);
        if (across.isPresent()) {
            double still =
                    PilotFits.withinSymbols(grid).map(NoiseReading::variance).orElse(worst.noise());
            double change = across.get().variance() - still;
            if (change > (worst.limit() - worst.noise())
                    && change > TELLING_SHARE * pilots.orElse(worst).excess()) {
                return true;
            }
        }
        // A shift f leaves (πfT)²/3 of a path's power outside its mean over a time T; on average, f² is half its limit.
        double turn = Math.PI
                * frame.maxDopplerHz()
                * frame.symbols()
                * frame.layout().symbolDurationS().orElse(0);
        return turn * turn / 6 > TELLING_SHARE * Math.min(1, worst.unexplainedShare());
    }

    private boolean isUnfocused(Panel panel) {
        List<double[]> received = received();
        double[] beams = new double[panel.antennas()];
        Arrays.setAll(
                beams,
                beam -> signalFrom(
                        new Direction(
                                2.0 * Math.floorDiv(beam, panel.vertical()) / panel.horizontal(),
                                2.0 * (beam % panel.vertical()) / panel.vertical()),
                        panel,
                        received));
        Arrays.sort(beams);
        return Arrays.stream(beams, beams.length - beams.length / 4, beams.length)
                        .sum()
                < FOCUSED * Arrays.stream(beams).sum();
    }

    private boolean missesPriors(Panel panel) {
        if (!grid.frame().hasPriors()) {
            return false;
        }
        List<double[]> received = received();
        double signal =
                received.stream().mapToDouble(Phasors::energy).average().orElse(0) - worst.noise() * panel.antennas();
        return grid.frame().priors().userPositions().stream()
                .allMatch(user -> signalFrom(user.direction(), panel, received) < DIRECT_SHARE * signal);
    }

    private List<double[]> received() {
        return grid.sample(grid.elements().stream().filter(Element::isUsed).toList()).stream()
                .map(grid::received)
                .toList();
    }

    private double signalFrom(Direction direction, Panel panel, List<double[]> received) {
        double[] response = new double[2 * panel.antennas()];
        for (int m = 0; m < panel.antennas(); m++) {
            int column = m / panel.vertical();
            double phase = Math.PI * (column * direction.u() + (m % panel.vertical()) * direction.v());
            response[2 * m] = Math.cos(phase);
            response[2 * m + 1] = Math.sin(phase);
        }
        double power = received.stream()
                .mapToDouble(y -> Phasors.energy(Phasors.inner(response, y)))
                .average()
                .orElse(0);
        return power / panel.antennas() - worst.noise();
    }

    /** Compares how fast the residual and the estimate turn from one pilot to the next that has the same cover. */
    private boolean isLate() {
        Map<Integer, List<Element>> bySymbol =
                grid.elements().stream().filter(Element::hasOnlyPilots).collect(Collectors.groupingBy(Element::symbol));
        for (List<Element> symbol : bySymbol.values()) {
            for (int k = 0; k < grid.frame().users(); k++) {
                int user = k;
                List<Element> own =
                        symbol.stream().filter(at -> grid.hasPilot(at, user)).toList();
                if (!own.isEmpty() && isLate(own, user)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isLate(List<Element> own, int user) {
        int sharing = 0;
        for (int k = 0; k < grid.frame().users(); k++) {
            sharing += grid.hasPilot(own.get(0), k) ? 1 : 0;
        }
        int pairs = own.size() - sharing;
        if (pairs <= 0) {
            return false;
        }
        double stepHz = (own.get(sharing).subcarrier() - own.get(0).subcarrier())
                * grid.frame().subcarrierSpacingHz();
        double[] left = new double[2];
        double[] found = new double[2];
        double energy = 0;
        for (int i = 0; i < pairs; i++) {
            Element low = own.get(i);
            Element high = own.get(i + sharing);
            double[] residual = despread(low, user);
            energy += Phasors.energy(residual);
            Phasors.addTimes(left, 1, 0, Phasors.inner(despread(high, user), residual));
            Phasors.addTimes(
                    found, 1, 0, Phasors.inner(grid.channel(estimate, high, user), grid.channel(estimate, low, user)));
        }
        double[] turn = Phasors.inner(found, left);
        return stepHz <= PilotFits.WIDEST_GAP_HZ
                && Math.sqrt(Phasors.energy(left)) > TELLING_SHARE * energy
                && Math.atan2(turn[1], turn[0]) / (2 * Math.PI * stepHz) > LATE_S;
    }

    private double[] despread(Element at, int user) {
        double[] pilot = grid.pilot(at, user);
        return Phasors.times(pilot[0], -pilot[1], grid.residual(estimate, at));
    }
}

package org.isacbench.scoring.selfcheck;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isacbench.scoring.selfcheck.ResourceGrid.Element;

/**
 * Reads the noise from what is left of a few neighbouring pilots, once each user's channel has been fitted to them as
 * a cubic in frequency. This serves private, covered and random pilots alike.
 */
final class PilotFits {
    /** Across a wider gap between pilots, delays of a microsecond leave nothing smooth. */
    static final double WIDEST_GAP_HZ = 400e3;

    private static final int COEFFICIENTS = 4;
    private static final int ELEMENTS_PER_USER = 6;
    private static final int ENOUGH_VALUES = 8000;

    /** Neighbouring elements with pilots of the same users. */
    private record Window(BitSet users, List<Element> elements) {}

    private record Kind(BitSet users, int symbol) {}

    private PilotFits() {}

    /** Holds however the channel varies. */
    static Optional<NoiseReading> withinSymbols(ResourceGrid grid) {
        return read(grid, windows(grid, true));
    }

    /** Holds however far apart the pilots are, if they are repeated. Motion raises it. */
    static Optional<NoiseReading> acrossSymbols(ResourceGrid grid) {
        return read(grid, windows(grid, false));
    }

    private static List<Window> windows(ResourceGrid grid, boolean bySymbol) {
        List<Window> windows = new ArrayList<>();
        Map<Kind, Window> open = new LinkedHashMap<>();
        for (Element at : grid.elements()) {
            if (at.hasOnlyPilots()) {
                BitSet users = new BitSet();
                for (int k = 0; k < grid.frame().users(); k++) {
                    users.set(k, grid.hasPilot(at, k));
                }
                Kind kind = new Kind(users, bySymbol ? at.symbol() : 0);
                Window window = open.get(kind);
                if (window == null || !takes(window, at, grid)) {
                    window = new Window(users, new ArrayList<>());
                    open.put(kind, window);
                    windows.add(window);
                }
                window.elements().add(at);
            }
        }
        windows.removeIf(window -> window.elements().size() < 2);
        return windows;
    }

    private static boolean takes(Window window, Element at, ResourceGrid grid) {
        int size = window.elements().size();
        int gap = at.subcarrier() - window.elements().get(size - 1).subcarrier();
        return size < ELEMENTS_PER_USER * window.users().cardinality()
                && gap * grid.frame().subcarrierSpacingHz() <= WIDEST_GAP_HZ;
    }

    private static Optional<NoiseReading> read(ResourceGrid grid, List<Window> windows) {
        int size = windows.stream().mapToInt(w -> w.elements().size()).max().orElse(1);
        double energy = 0;
        double freedom = 0;
        for (Window window : ResourceGrid.spread(windows, 1 + ENOUGH_VALUES / (size * grid.antennas()))) {
            Span smooth = cubics(grid, window);
            int spare = window.elements().size() - smooth.rank();
            if (spare > 0) {
                double[][] received =
                        window.elements().stream().map(grid::received).toArray(double[][]::new);
                for (double[] antenna : Phasors.transposed(received)) {
                    energy += smooth.energyOutside(antenna);
                    freedom += spare;
                }
            }
        }
        return NoiseReading.of(energy, freedom, NoiseReading.ALLOWANCE);
    }

    private static Span cubics(ResourceGrid grid, Window window) {
        List<Element> elements = window.elements();
        double centre = (elements.get(0).subcarrier()
                        + elements.get(elements.size() - 1).subcarrier())
                / 2.0;
        Span span = new Span();
        for (int user : window.users().stream().toArray()) {
            double[] term = Phasors.transposed(
                    elements.stream().map(at -> grid.pilot(at, user)).toArray(double[][]::new))[0];
            for (int power = 0; power < COEFFICIENTS; power++) {
                span.add(term);
                for (int i = 0; i < term.length; i++) {
                    term[i] *= elements.get(i / 2).subcarrier() - centre;
                }
            }
        }
        return span;
    }
}

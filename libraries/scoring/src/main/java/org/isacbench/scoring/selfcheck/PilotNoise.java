package org.isacbench.scoring.selfcheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.OrthonormalBasis;
import org.isacbench.scoring.selfcheck.ResourceElements.PilotGroup;

/**
 * Reads the noise from what is left of a few neighbouring pilots, once each user's channel has been fitted to them as
 * a cubic in frequency. This serves combs, cover codes and random pilots alike.
 */
final class PilotNoise {
    /** Across a wider gap between pilots, delays of a microsecond leave nothing smooth. */
    static final double WIDEST_GAP_HZ = 400e3;

    private static final int COEFFICIENTS = 4;
    private static final int ELEMENTS_PER_USER = 6;

    /** A vector with a smaller share of its energy outside a span lies in it, but for rounding. */
    private static final double DEPENDENT = 1e-12;

    private PilotNoise() {}

    /** Holds however the channel varies. */
    static Optional<NoiseReading> withinSymbols(ResourceElements grid, int values) {
        return read(grid, true, values);
    }

    /** Holds however far apart the pilots are, if they are repeated. Motion raises it. */
    static Optional<NoiseReading> acrossSymbols(ResourceElements grid, int values) {
        return read(grid, false, values);
    }

    private static Optional<NoiseReading> read(ResourceElements grid, boolean bySymbol, int values) {
        List<PilotGroup> windows = new ArrayList<>();
        grid.pilotGroups.forEach(group -> addWindows(grid, group, bySymbol, windows));
        int size = windows.stream().mapToInt(w -> w.elements().length).max().orElse(1);
        double energy = 0;
        double freedom = 0;
        for (int i : ResourceElements.spread(windows.size(), 1 + values / (size * grid.antennas()))) {
            OrthonormalBasis smooth = cubics(grid, windows.get(i));
            ComplexMatrix received = grid.received(windows.get(i).elements());
            int spare = received.columns() - smooth.size();
            for (int m = 0; spare > 0 && m < received.rows(); m++) {
                energy += smooth.rejectInPlace(received.row(m)).energy();
                freedom += spare;
            }
        }
        return NoiseReading.of(energy, freedom, NoiseReading.ALLOWANCE);
    }

    private static void addWindows(
            ResourceElements grid, PilotGroup group, boolean bySymbol, List<PilotGroup> windows) {
        int[] elements = bySymbol
                ? group.elements()
                : IntStream.of(grid.onlyPilots)
                        .filter(at -> Arrays.binarySearch(group.elements(), at) >= 0)
                        .toArray();
        for (int start = 0, end = 1; end <= elements.length; end++) {
            if (end == elements.length
                    || end - start == ELEMENTS_PER_USER * group.users().length
                    || (bySymbol && grid.symbol(elements[end]) != grid.symbol(elements[start]))
                    || (grid.subcarrier(elements[end]) - grid.subcarrier(elements[end - 1]))
                                    * grid.frame.subcarrierSpacingHz()
                            > WIDEST_GAP_HZ) {
                if (end - start > 1) {
                    windows.add(new PilotGroup(group.users(), Arrays.copyOfRange(elements, start, end)));
                }
                start = end;
            }
        }
    }

    private static OrthonormalBasis cubics(ResourceElements grid, PilotGroup window) {
        int[] elements = window.elements();
        double centre = (grid.subcarrier(elements[0]) + grid.subcarrier(elements[elements.length - 1])) / 2.0;
        double[] offsets = new double[elements.length];
        Arrays.setAll(offsets, i -> grid.subcarrier(elements[i]) - centre);
        OrthonormalBasis span = new OrthonormalBasis(elements.length);
        for (int user : window.users()) {
            ComplexVector term = grid.pilots(elements, user);
            for (int power = 0; power < COEFFICIENTS; power++, term.scale(offsets)) {
                span.extend(term, DEPENDENT * term.energy());
            }
        }
        return span;
    }
}

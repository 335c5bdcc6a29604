package org.isacbench.sensing.music;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.sensing.scan.Steering;

/** Spatial smoothing: a subarray, and its copies one step across and one step up if the array has those. */
final class Subarrays {
    /** Antennas whose phases agree within this many radians are in line. */
    private static final double IN_LINE = 1e-3;

    private Subarrays() {}

    /** Returns each copy's antennas. Without a geometry each antenna is a copy, with a phase of its own. */
    static List<int[]> of(Steering steering, int antennas) {
        if (!steering.isKnown()) {
            return IntStream.range(0, antennas).mapToObj(m -> new int[] {m}).toList();
        }
        double[][] ahead = steering.rates(new Direction(0, 0));
        double[][] aslant = steering.rates(new Direction(0.5, 0.5));
        boolean[][] present = new boolean[antennas][];
        Arrays.setAll(present, m -> new boolean[] {true});
        Shifts across = along(ahead[0], ahead[1], aslant[1], present);
        Shifts up = along(ahead[1], ahead[0], aslant[0], across.kept());
        int[] first = IntStream.range(0, antennas).filter(m -> up.kept()[m][0]).toArray();
        List<int[]> copies = new ArrayList<>();
        for (int[] raised : up.targets()) {
            for (int[] moved : across.targets()) {
                copies.add(Arrays.stream(first).map(m -> moved[raised[m]]).toArray());
            }
        }
        return copies;
    }

    /** Lays the lines of antennas that share their other two coordinates end to end, far apart, as one axis. */
    private static Shifts along(double[] places, double[] second, double[] third, boolean[][] present) {
        var range = Arrays.stream(places).summaryStatistics();
        double span = range.getMax() - range.getMin();
        double[] laid = new double[places.length];
        for (int m = 0; m < laid.length; m++) {
            int leader = 0;
            while (Math.hypot(second[leader] - second[m], third[leader] - third[m]) > IN_LINE) {
                leader++;
            }
            laid[m] = places[m] + 3 * span * leader;
        }
        return Shifts.best(laid, span, present, 2);
    }
}

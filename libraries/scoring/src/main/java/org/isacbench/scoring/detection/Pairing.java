package org.isacbench.scoring.detection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.scoring.localisation.Hungarian;

/** Pairs detections with targets one to one. */
final class Pairing {
    /** In units of the gate, with a row for each detection. Below 1 the two may be paired. */
    private final double[][] distances;

    private final int targets;

    /** The indices of a detection and of its target. */
    record Pair(int found, int sought) {}

    interface Distance {
        double between(int found, int sought);
    }

    Pairing(int detections, int targets, Distance distance) {
        this.targets = targets;
        distances = new double[detections][targets];
        for (int i = 0; i < detections; i++) {
            for (int j = 0; j < targets; j++) {
                distances[i][j] = distance.between(i, j);
            }
        }
    }

    /** Returns as many pairs as the gate allows, and of those choices the one with the least squared distances. */
    List<Pair> most() {
        return cheapest(1 + targets);
    }

    /** Returns GOSPA's pairs, for which leaving two unpaired costs as much as pairing them at the gate. */
    List<Pair> cheapest() {
        return cheapest(1);
    }

    private List<Pair> cheapest(double costApart) {
        boolean byFound = distances.length <= targets;
        int rows = Math.min(distances.length, targets);
        double[][] cost = new double[rows][Math.max(distances.length, targets)];
        for (int i = 0; i < distances.length; i++) {
            for (int j = 0; j < targets; j++) {
                double distance = distances[i][j];
                cost[byFound ? i : j][byFound ? j : i] = distance < 1 ? distance * distance : costApart;
            }
        }
        int[] partner = Hungarian.assign(cost);
        return IntStream.range(0, rows)
                .mapToObj(row -> byFound ? new Pair(row, partner[row]) : new Pair(partner[row], row))
                .filter(pair -> distance(pair) < 1)
                .toList();
    }

    double distance(Pair pair) {
        return distances[pair.found()][pair.sought()];
    }

    /** Says of each detection whether one more target can be paired with it than with those before it alone. */
    boolean[] gains() {
        int[] foundOfTarget = new int[targets];
        Arrays.fill(foundOfTarget, -1);
        boolean[] gains = new boolean[distances.length];
        for (int found = 0; found < gains.length; found++) {
            gains[found] = augment(found, foundOfTarget, new boolean[targets]);
        }
        return gains;
    }

    private boolean augment(int found, int[] foundOfTarget, boolean[] tried) {
        for (int target = 0; target < targets; target++) {
            if (distances[found][target] < 1 && !tried[target]) {
                tried[target] = true;
                if (foundOfTarget[target] < 0 || augment(foundOfTarget[target], foundOfTarget, tried)) {
                    foundOfTarget[target] = found;
                    return true;
                }
            }
        }
        return false;
    }
}

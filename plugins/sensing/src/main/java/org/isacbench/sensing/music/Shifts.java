package org.isacbench.sensing.music;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Equal steps along one axis, and the samples that stay on samples through all of them: a sub-aperture and its copies.
 * On a comb or in bursts the step is a multiple of the pattern's period. A pattern that never repeats has one copy.
 *
 * @param targets at [copy][place], the place that it moves to; negative if there is none
 * @param kept at [place][line], whether that sample is in the sub-aperture
 */
record Shifts(int[][] targets, boolean[][] kept) {
    /** Places match within this share of the span, which keeps the model's error 60 dB down. */
    private static final double TOLERANCE = 1e-4;

    /** The shares of the span that the copies should cover. A third resolves best; bands with gaps allow less. */
    private static final double[] REACHES = {1.0 / 3, 1.0 / 8};

    private static final int STEPS_TRIED = 12;

    /** Returns the copies that resolve best, of those that keep over half of the samples that are present. */
    static Shifts best(double[] places, double span, boolean[][] present, int mostCopies) {
        TreeMap<Double, Integer> index = new TreeMap<>();
        IntStream.range(0, places.length).forEach(i -> index.put(places[i], i));
        Shifts best = new Shifts(new int[][] {IntStream.range(0, places.length).toArray()}, present);
        double all = best.size();
        double highest = 0;
        for (double reach : REACHES) {
            for (int copies = mostCopies; copies >= 2; copies = copies == 2 ? 0 : Math.max(2, copies / 2)) {
                for (double step : stepsNear(index, span, reach * span / (copies - 1))) {
                    Shifts tried = of(places, index, step, copies, TOLERANCE * span, present);
                    double share = tried.size() / all;
                    double merit = share * share * step * (copies - 1) * Math.sqrt(copies);
                    if (share > 0.5 && merit > highest) {
                        highest = merit;
                        best = tried;
                    }
                }
            }
        }
        return best;
    }

    private static double[] stepsNear(TreeMap<Double, Integer> index, double span, double wanted) {
        return index.keySet().stream()
                .map(place -> place - index.firstKey())
                .filter(step -> step > 2 * TOLERANCE * span && step <= span)
                .sorted(Comparator.comparingDouble(step -> Math.abs(step - wanted)))
                .limit(STEPS_TRIED)
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private static Shifts of(
            double[] places,
            TreeMap<Double, Integer> index,
            double step,
            int copies,
            double tolerance,
            boolean[][] present) {
        int[][] targets = new int[copies][places.length];
        boolean[][] kept = Arrays.stream(present).map(boolean[]::clone).toArray(boolean[][]::new);
        for (int copy = 0; copy < copies; copy++) {
            for (int i = 0; i < places.length; i++) {
                double wanted = places[i] + copy * step;
                Map.Entry<Double, Integer> next = index.ceilingEntry(wanted - tolerance);
                int target = copy == 0 ? i : next != null && next.getKey() <= wanted + tolerance ? next.getValue() : -1;
                targets[copy][i] = target;
                for (int line = 0; line < kept[i].length; line++) {
                    kept[i][line] &= target >= 0 && present[target][line];
                }
            }
        }
        return new Shifts(targets, kept);
    }

    int copies() {
        return targets.length;
    }

    private int size() {
        int size = 0;
        for (boolean[] place : kept) {
            for (boolean sample : place) {
                size += sample ? 1 : 0;
            }
        }
        return size;
    }
}

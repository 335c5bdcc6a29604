package org.isacbench.channels.gpp;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Where a ray lies relative to its cluster's centre. */
record RayOffset(Angles turn, double delayS) {
    /** Table 7.5-3, for a spread of 1. Each size serves two consecutive rays, with either sign. */
    private static final double[] SIZES = {
        0.0447, 0.1413, 0.2492, 0.3715, 0.5129, 0.6797, 0.8844, 1.1481, 1.5195, 2.1551
    };

    private static final List<Integer> ALL_RAYS =
            IntStream.rangeClosed(1, 2 * SIZES.length).boxed().toList();

    /** Table 7.5-5: the rays of each sub-cluster, counted from 1. */
    private static final List<List<Integer>> SUB_CLUSTERS =
            List.of(List.of(1, 2, 3, 4, 5, 6, 7, 8, 19, 20), List.of(9, 10, 11, 12, 17, 18), List.of(13, 14, 15, 16));

    private static final double SUB_CLUSTER_STEP = 1.28;

    /** Draws the rays of a cluster that has one delay. */
    static List<RayOffset> drawWhole(Angles spread, RandomGenerator random) {
        return couple(ALL_RAYS, spread, 0, random);
    }

    /** Draws the rays of a cluster that has three delays. */
    static List<RayOffset> drawSplit(Angles spread, double delaySpreadS, RandomGenerator random) {
        List<RayOffset> offsets = new ArrayList<>();
        for (int part = 0; part < SUB_CLUSTERS.size(); part++) {
            offsets.addAll(couple(SUB_CLUSTERS.get(part), spread, part * SUB_CLUSTER_STEP * delaySpreadS, random));
        }
        return offsets;
    }

    /** Step 8: gives each of a cluster's rays a turn at the user, at random among those of its sub-cluster. */
    static List<Angles> drawAtUser(List<RayOffset> atPanel, Angles spread, RandomGenerator random) {
        if (atPanel.size() == 1) {
            return List.of(new Angles(0, 0));
        }
        boolean split = atPanel.stream().anyMatch(offset -> offset.delayS > 0);
        List<Angles> turns = new ArrayList<>();
        for (List<Integer> rays : split ? SUB_CLUSTERS : List.of(ALL_RAYS)) {
            List<RayOffset> unpaired = couple(rays, spread, 0, random);
            while (!unpaired.isEmpty()) {
                turns.add(unpaired.remove(random.nextInt(unpaired.size())).turn);
            }
        }
        return turns;
    }

    /** Step 8: pairs the rays' azimuths with their zenith angles at random. */
    private static List<RayOffset> couple(List<Integer> rays, Angles spread, double delayS, RandomGenerator random) {
        List<Integer> unpaired = new ArrayList<>(rays);
        List<RayOffset> offsets = new ArrayList<>();
        for (int ray : rays) {
            int partner = unpaired.remove(random.nextInt(unpaired.size()));
            Angles turn = new Angles(spread.azimuthDeg() * unit(ray), spread.zenithDeg() * unit(partner));
            offsets.add(new RayOffset(turn, delayS));
        }
        return offsets;
    }

    private static double unit(int ray) {
        return (ray % 2 == 1 ? 1 : -1) * SIZES[(ray - 1) / 2];
    }
}

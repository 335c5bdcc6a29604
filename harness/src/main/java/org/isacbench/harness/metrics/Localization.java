package org.isacbench.harness.metrics;

import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Position;

/**
 * The best matching of estimated to true scatterers, as in GOSPA with p = 2 and α = 2 (Rahmathullah, García-Fernández
 * and Svensson, 2017).
 *
 * @param squaredErrorsM2 one for each matched pair
 */
record Localization(List<Double> squaredErrorsM2, int missed, int spurious) {
    private static final double CUT_OFF_M2 = 10 * 10;

    static Localization of(List<Position> found, List<Position> actual) {
        List<Position> fewer = found.size() <= actual.size() ? found : actual;
        List<Position> more = found.size() <= actual.size() ? actual : found;
        double[][] cost = fewer.stream()
                .map(point -> more.stream()
                        .mapToDouble(other -> Math.min(Math.pow(point.distanceM(other), 2), CUT_OFF_M2))
                        .toArray())
                .toArray(double[][]::new);
        int[] partner = Hungarian.assign(cost);
        List<Double> matched = IntStream.range(0, partner.length)
                .mapToObj(row -> cost[row][partner[row]])
                .filter(squared -> squared < CUT_OFF_M2)
                .toList();
        return new Localization(matched, actual.size() - matched.size(), found.size() - matched.size());
    }

    double gospaM() {
        double located =
                squaredErrorsM2.stream().mapToDouble(Double::doubleValue).sum();
        return Math.sqrt(located + CUT_OFF_M2 / 2 * (missed + spurious));
    }
}

package org.isacbench.scoring.localisation;

import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Position;

/**
 * The best matching of estimated to true scatterers, as in GOSPA with p = 2 and α = 2 (Rahmathullah, García-Fernández
 * and Svensson, 2017): GOSPA² = Σ d² over the matches + c²/2 · (missed + spurious), with the cut-off c = 10 m.
 */
public record Localization(List<Match> matches, int missed, int spurious) {
    public static final double CUT_OFF_M2 = 10 * 10;

    /** The indices of an estimated scatterer and of the true one that it stands for. */
    public record Match(int found, int actual, double squaredErrorM2) {}

    public static Localization of(List<Position> found, List<Position> actual) {
        List<Position> fewer = found.size() <= actual.size() ? found : actual;
        List<Position> more = found.size() <= actual.size() ? actual : found;
        double[][] cost = fewer.stream()
                .map(point -> more.stream()
                        .mapToDouble(other -> Math.min(Math.pow(point.distanceM(other), 2), CUT_OFF_M2))
                        .toArray())
                .toArray(double[][]::new);
        int[] partner = Hungarian.assign(cost);
        List<Match> matched = IntStream.range(0, partner.length)
                .filter(row -> cost[row][partner[row]] < CUT_OFF_M2)
                .mapToObj(row -> found.size() <= actual.size()
                        ? new Match(row, partner[row], cost[row][partner[row]])
                        : new Match(partner[row], row, cost[row][partner[row]]))
                .toList();
        return new Localization(matched, actual.size() - matched.size(), found.size() - matched.size());
    }

    public List<Double> squaredErrorsM2() {
        return matches.stream().map(Match::squaredErrorM2).toList();
    }

    public double gospaM() {
        double located = matches.stream().mapToDouble(Match::squaredErrorM2).sum();
        return Math.sqrt(located + CUT_OFF_M2 / 2 * (missed + spurious));
    }
}

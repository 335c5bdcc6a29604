package org.isacbench.scoring.localisation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Position;

/**
 * The best matching of estimated to true scatterers, as in GOSPA with p = 2 and α = 2 (Rahmathullah, García-Fernández
 * and Svensson, 2017): GOSPA² = Σ d² over the matches + c²/2 · (missed + spurious), with a cut-off c.
 *
 * <p>A point that is left unmatched is not spurious if it lies within c/2 of a reflector or of a ghost. The matching
 * allows for that, so such a point never raises the GOSPA.
 *
 * @param ghosts the unmatched points that are at a ghost, and at no reflector
 */
public record Localization(List<Match> matches, int missed, int spurious, int ghosts, double cutOffM2) {
    public static final double USUAL_CUT_OFF_M = 10;

    /** The indices of an estimated scatterer and of the true one that it stands for. */
    public record Match(int found, int actual, double squaredErrorM2) {}

    /** What an estimated point is if it is left unmatched. */
    private enum Unmatched {
        REFLECTOR,
        GHOST,
        SPURIOUS
    }

    public static Localization of(List<Position> found, List<Position> actual) {
        return of(found, actual, List.of(), List.of(), USUAL_CUT_OFF_M);
    }

    /** Matches on real geometry; see {@link org.isacbench.api.Scene#withReflectors}. */
    public static Localization of(
            List<Position> found,
            List<Position> actual,
            List<Position> reflectors,
            List<Position> ghosts,
            double cutOffM) {
        double cutOffM2 = cutOffM * cutOffM;
        List<Unmatched> kinds = found.stream()
                .map(point -> isAt(point, reflectors, cutOffM2)
                        ? Unmatched.REFLECTOR
                        : isAt(point, ghosts, cutOffM2) ? Unmatched.GHOST : Unmatched.SPURIOUS)
                .toList();
        // By how much a match changes GOSPA², against leaving both alone. The shorter list gives the rows.
        boolean byFound = found.size() <= actual.size();
        double[][] change = new double[Math.min(found.size(), actual.size())][Math.max(found.size(), actual.size())];
        for (int f = 0; f < found.size(); f++) {
            double apart = kinds.get(f) == Unmatched.SPURIOUS ? cutOffM2 : cutOffM2 / 2;
            for (int a = 0; a < actual.size(); a++) {
                change[byFound ? f : a][byFound ? a : f] = Math.min(squaredM2(found.get(f), actual.get(a)) - apart, 0);
            }
        }
        int[] partner = Hungarian.assign(change);
        List<Match> matched = IntStream.range(0, partner.length)
                .filter(row -> change[row][partner[row]] < 0)
                .mapToObj(row -> {
                    int f = byFound ? row : partner[row];
                    int a = byFound ? partner[row] : row;
                    return new Match(f, a, squaredM2(found.get(f), actual.get(a)));
                })
                .toList();
        List<Unmatched> left = new ArrayList<>(kinds);
        matched.forEach(match -> left.remove(kinds.get(match.found())));
        return new Localization(
                matched,
                actual.size() - matched.size(),
                Collections.frequency(left, Unmatched.SPURIOUS),
                Collections.frequency(left, Unmatched.GHOST),
                cutOffM2);
    }

    private static boolean isAt(Position point, List<Position> places, double cutOffM2) {
        return places.stream().anyMatch(place -> squaredM2(point, place) < cutOffM2 / 4);
    }

    private static double squaredM2(Position point, Position other) {
        return Math.pow(point.distanceM(other), 2);
    }

    public List<Double> squaredErrorsM2() {
        return matches.stream().map(Match::squaredErrorM2).toList();
    }

    public double gospaM() {
        double located = matches.stream().mapToDouble(Match::squaredErrorM2).sum();
        return Math.sqrt(located + cutOffM2 / 2 * (missed + spurious));
    }
}

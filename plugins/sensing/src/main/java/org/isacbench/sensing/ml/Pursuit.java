package org.isacbench.sensing.ml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.PropagationPath;
import org.isacbench.sensing.scan.SearchRegion;
import org.isacbench.sensing.scan.Threshold;

/**
 * The search for the list of paths that maximises the log-likelihood less a {@link Threshold} for each path. A round adds
 * the peaks of the residual, fits all paths together, and removes those that do not earn their threshold.
 */
final class Pursuit {
    /** A peak is tried from this share of the threshold, since the scan's bins and beams miss some of its energy. */
    private static final double PROMISING = 0.72;
    /** A round tries peaks down to this share of the strongest. */
    private static final double DEPTH = 0.01;

    private static final int MOST_PEAKS = 40;
    /** A peak is left for a later round if the side lobes of stronger ones give this share of its amplitude. */
    private static final double SIDE_LOBE = 0.4;
    /** Two separate peaks with this coherence are near aliases, and only their fits can tell which is the path. */
    private static final double RIVAL = 0.7;

    private static final int MOST_RIVALS = 12;
    /** Below this independence, the neighbours of a path could take its place by moving. */
    private static final double CROWDED = 0.85;
    /** A path that has moved less than this, in rms radians, is still the same. */
    private static final double SAME_PLACE = 0.2;
    /** A peak further than this from a path is outside its main lobe. */
    private static final double FAR = 1.5;
    /** The squared distance beyond the limits within which a path is reported at the limit. */
    private static final double MARGIN = 0.25;

    private final List<SearchRegion> regions;
    private final double[] thresholds;
    private final double minDopplerHz;
    private final int maxPaths;
    private final Runnable checkCancelled;

    /** Prepares a search with the false alarms shared equally by the users' regions. */
    Pursuit(
            List<SearchRegion> regions,
            double minDopplerHz,
            double falseAlarms,
            int maxPaths,
            Runnable checkCancelled) {
        this.regions = regions;
        this.minDopplerHz = minDopplerHz;
        this.maxPaths = maxPaths;
        this.checkCancelled = checkCancelled;
        thresholds = regions.stream()
                .mapToDouble(region -> Threshold.of(region, minDopplerHz, falseAlarms / regions.size()))
                .toArray();
    }

    /** Returns the best fit that is found from a start, which may be empty. */
    PathFit search(Evidence evidence, List<Atom> start) {
        List<ResidualScan> scans = regions.stream()
                .map(region -> new ResidualScan(evidence, region))
                .toList();
        PathFit fit = grown(pruned(PathFit.of(evidence, start).refined(checkCancelled), List.of()), scans);
        // On a grid with gaps, a few of a path's near aliases can stand in for it. With all else fitted, it comes
        // first.
        PathFit untangled = fit;
        for (int path = fit.size() - 1; path >= 0; path--) {
            untangled = isTangled(fit, path) ? untangled.without(path) : untangled;
        }
        if (untangled.size() < fit.size() && room(fit) > 0) {
            PathFit again = grown(untangled, scans);
            fit = advantage(again, fit) > 0 ? again : fit;
        }
        return fit.refined(checkCancelled);
    }

    /** Says whether a path is much like another that is far from it. */
    private static boolean isTangled(PathFit fit, int path) {
        Atom atom = fit.atom(path);
        return fit.independence(path) < CROWDED
                && fit.atoms().stream()
                        .filter(other ->
                                !other.equals(atom) && (other.user() != atom.user() || other.distance(atom) > FAR))
                        .anyMatch(other -> fit.evidence.coherence(atom, other) > SIDE_LOBE);
    }

    private PathFit grown(PathFit start, List<ResidualScan> scans) {
        PathFit fit = start;
        for (int round = 0; round < 2 * maxPaths && room(fit) > 0; round++) {
            FittedChannel channel = new FittedChannel(fit);
            List<ResidualScan.Peak> peaks = new ArrayList<>();
            for (int user = 0; user < scans.size(); user++) {
                peaks.addAll(scans.get(user).peaks(fit, channel, PROMISING * thresholds[user], checkCancelled));
            }
            PathFit next = peaks.isEmpty() ? fit : extended(fit, peaks);
            if (!(advantage(next, fit) > 0 && (next.size() != fit.size() || advantage(next, fit) > 1))) {
                break;
            }
            fit = next;
        }
        return fit;
    }

    /** Returns how many more paths may be added. Half the samples are left to tell the noise. */
    int room(PathFit fit) {
        int gains = regions.get(0).steering().isKnown() ? 1 : fit.evidence.grid.antennas();
        return (int) Math.min(maxPaths, Math.ceil(fit.evidence.samples() / 2 / (gains + 1))) - fit.size();
    }

    private double advantage(PathFit one, PathFit other) {
        PathFit larger = one.size() > other.size() ? one : other;
        return larger.freedom() * Math.log(other.residual() / one.residual()) - penalty(one) + penalty(other);
    }

    private double penalty(PathFit fit) {
        return fit.atoms().stream().mapToDouble(atom -> thresholds[atom.user()]).sum();
    }

    private PathFit extended(PathFit fit, List<ResidualScan.Peak> peaks) {
        peaks.sort(Comparator.comparingDouble(peak -> -peak.energy()));
        List<Atom> chosen = new ArrayList<>();
        List<Double> amplitudes = new ArrayList<>();
        List<Atom> rivals = new ArrayList<>();
        List<Atom> deferred = new ArrayList<>();
        for (ResidualScan.Peak peak : peaks.subList(0, Math.min(MOST_PEAKS, peaks.size()))) {
            if (peak.energy() < DEPTH * peaks.get(0).energy() || chosen.size() == room(fit)) {
                break;
            }
            Atom atom = peak.atom();
            double amplitude = Math.sqrt(peak.energy());
            double lobes = 0;
            boolean isRival = false;
            for (int i = 0; i < chosen.size(); i++) {
                double coherence = fit.evidence.coherence(atom, chosen.get(i));
                lobes += Math.pow(coherence * amplitudes.get(i), 2);
                isRival |= coherence > RIVAL
                        && (atom.user() != chosen.get(i).user() || atom.distance(chosen.get(i)) > FAR);
            }
            if (Math.sqrt(lobes) < SIDE_LOBE * amplitude
                    && deferred.stream().allMatch(other -> fit.evidence.coherence(atom, other) < SIDE_LOBE)) {
                chosen.add(atom);
                amplitudes.add(amplitude);
            } else {
                deferred.add(atom);
                if (isRival && rivals.size() < MOST_RIVALS) {
                    rivals.add(atom);
                }
            }
        }
        PathFit next = fit.with(chosen).refined(checkCancelled);
        for (Atom rival : rivals) {
            next = challenged(next, rival);
        }
        return pruned(next, fit.atoms());
    }

    /** Puts a rival in the place of the path that is most like it, if it fits better. Leaving the limits costs more. */
    private PathFit challenged(PathFit fit, Atom rival) {
        double[] coherences = fit.atoms().stream()
                .mapToDouble(atom -> fit.evidence.coherence(rival, atom))
                .toArray();
        int holder = least(fit.size(), i -> -coherences[i]);
        PathFit swapped = fit.without(holder).with(List.of(rival)).refinedAround(rival, checkCancelled);
        Atom moved = swapped.atom(swapped.size() - 1);
        double price = Math.pow(moved.distance(moved.clamped()), 2) < MARGIN ? 0.1 : thresholds[rival.user()];
        return advantage(swapped, fit) > price ? swapped : fit;
    }

    private static int least(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .boxed()
                .min(Comparator.comparingDouble(value::applyAsDouble))
                .orElseThrow();
    }

    /** Returns by how many times a path passes its threshold, if the others keep their places. */
    private double merit(PathFit fit, int path) {
        return fit.logRatio(fit.contribution(path)) / thresholds[fit.atom(path).user()];
    }

    /** Removes the paths that do not earn their threshold. Those that an earlier fit had in the same place get no new trial. */
    private PathFit pruned(PathFit start, List<Atom> tried) {
        PathFit fit = start;
        List<Atom> passed = new ArrayList<>(tried);
        while (fit.size() > 0) {
            PathFit current = fit;
            int weakest = least(fit.size(), i -> merit(current, i));
            int suspect = merit(fit, weakest) < 1 ? weakest : least(fit.size(), i -> pairMerit(current, i, passed));
            if (merit(fit, suspect) >= 1 && pairMerit(fit, suspect, passed) >= 1) {
                break;
            }
            PathFit smaller = fit.without(suspect).refinedAround(fit.atom(suspect), checkCancelled);
            if (merit(fit, suspect) < 1 || advantage(smaller, fit) > 0) {
                fit = smaller;
            } else {
                passed.add(fit.atom(suspect));
            }
        }
        return fit == start ? fit : fit.refined(checkCancelled);
    }

    /**
     * Returns a low guess of a path's merit if its neighbours may move. What a close pair adds to a single path falls with
     * the square of its independence, and the merit only in proportion.
     */
    private double pairMerit(PathFit fit, int path, List<Atom> passed) {
        Atom atom = fit.atom(path);
        return fit.independence(path) > CROWDED
                        || passed.stream()
                                .anyMatch(other -> other.user() == atom.user() && other.distance(atom) < SAME_PLACE)
                ? Double.POSITIVE_INFINITY
                : merit(fit, path) * fit.independence(path) / 16;
    }

    /**
     * Returns the paths within the frame's limits that are not clutter, the surest first.
     *
     * @param shares for each path, how much of its log-likelihood ratio counts
     */
    List<PropagationPath> reported(PathFit fit, double[] shares) {
        List<PropagationPath> paths = new ArrayList<>();
        double[] increments = fit.increments();
        for (int i = 0; i < fit.size(); i++) {
            Atom atom = fit.atom(i);
            Atom inside = atom.clamped();
            double beyond = Math.pow(atom.distance(inside), 2);
            double angle = Math.pow(atom.region.steering().distance(atom.direction, inside.direction), 2);
            double threshold = thresholds[atom.user()];
            double kept = shares[i] * Math.exp(-beyond);
            if (beyond - angle < MARGIN && kept * merit(fit, i) >= 1 && Math.abs(atom.dopplerHz) >= minDopplerHz) {
                paths.add(atom.region
                        .path(
                                inside.delayS,
                                inside.dopplerHz,
                                inside.direction,
                                fit.gain(i).get(0))
                        .withScore(Math.max(threshold, kept * fit.logRatio(increments[i]))));
            }
        }
        paths.sort(Comparator.comparingDouble(path -> -path.score().orElseThrow()));
        return paths;
    }
}

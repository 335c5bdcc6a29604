package org.isacbench.studies;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.harness.execution.CallOutcome;
import org.isacbench.harness.execution.EstimatorRunner;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.plugins.JpmsLoader;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.scoring.selfcheck.SelfCheck;
import org.isacbench.scoring.selfcheck.SelfCheck.Verdict;

/**
 * Holds the self-check's verdicts against the truth on {@link DrawnGrid}s, for estimators and for the Wiener filter's
 * estimate with one user spoiled. Arguments: the folder of plugins, the first seed, the number of frames, and the
 * estimators' ids.
 */
public final class DrawnGridStudy {
    private static final double THREE_DB = 2;

    /** An error shows if it leaves this share of the user's signal, -6 dB, where a receiver can see it. */
    private static final double SHOWING_SHARE = 0.25;

    /**
     * A verdict beside the truth.
     *
     * @param bad whether a user's NMSE is worse than -3 dB
     * @param shows whether that is so on the user's pilots, or the frame has more antennas than users
     * @param good whether every user is within 3 dB of the Wiener filter, and none is bad
     */
    record Outcome(Verdict verdict, boolean bad, boolean shows, boolean good) {}

    /** One user's channel at one place. */
    @FunctionalInterface
    private interface Entry {
        Complex at(int symbol, int subcarrier, int antenna);
    }

    private final DrawnGrid grid;
    private final Frame frame;
    private final List<ComplexCube> wiener;
    private final SplittableRandom random;

    DrawnGridStudy(int seed) {
        grid = new DrawnGrid(seed);
        frame = grid.frame();
        wiener = grid.wiener();
        random = new SplittableRandom(seed).split();
    }

    public static void main(String[] arguments) throws IOException {
        int first = Integer.parseInt(arguments[1]);
        Map<String, List<Outcome>> outcomes = new LinkedHashMap<>();
        try (PluginLoader loader = new JpmsLoader()) {
            PluginCatalog catalog = SelfCheckStudy.catalog(loader, arguments[0]);
            for (int seed = first; seed < first + Integer.parseInt(arguments[2]); seed++) {
                DrawnGridStudy study = new DrawnGridStudy(seed);
                Map<String, List<ComplexCube>> estimates = study.madeEstimates();
                for (String id : List.of(arguments).subList(3, arguments.length)) {
                    study.estimate(EstimatorSetup.fromCommandLine(catalog, id, List.of()))
                            .ifPresent(channel -> estimates.put("`" + id + "`", channel));
                }
                estimates.forEach((name, channel) -> outcomes.computeIfAbsent(name, unused -> new ArrayList<>())
                        .add(study.judge(channel)));
            }
        }
        outcomes.put("All", outcomes.values().stream().flatMap(List::stream).toList());
        System.out.println("| Estimate | Bad, and it shows | Bad | Good |\n|---|--:|--:|--:|");
        outcomes.forEach((name, list) -> System.out.println("| " + name + " | " + flagged(list, Outcome::shows) + " | "
                + flagged(list, Outcome::bad) + " | " + flagged(list, Outcome::good) + " |"));
    }

    private static String flagged(List<Outcome> outcomes, Predicate<Outcome> kind) {
        return SelfCheckStudy.count(
                outcomes.stream().filter(kind).map(Outcome::verdict).toList(), Verdict.BAD);
    }

    Optional<List<ComplexCube>> estimate(EstimatorSetup setup) {
        try (EstimatorRunner runner = new EstimatorRunner(
                setup, Optional.empty(), Double.POSITIVE_INFINITY, () -> false, SelfCheckStudy.QUIET)) {
            runner.start();
            return runner.estimate(EstimationRequest.builder(frame)) instanceof CallOutcome.Success success
                    ? Optional.of(success.estimate()
                            .channelBySymbol()
                            .orElse(List.of(success.estimate().channel())))
                    : Optional.empty();
        }
    }

    /** Returns the truth, the Wiener filter's estimate, and that with one user spoiled to an NMSE of -3 to 0 dB or more. */
    Map<String, List<ComplexCube>> madeEstimates() {
        int user = random.nextInt(frame.users());
        double error = Math.pow(THREE_DB, -random.nextDouble());
        Entry good = entries(wiener, user);
        Entry other = entries(grid.drawChannel(), user);
        double std = Math.sqrt(error * energy(user, good, false) / 2);
        Complex turn = Complex.phasor(2 * Math.asin(Math.sqrt(error) / 2));
        Map<String, Entry> spoiled = new LinkedHashMap<>();
        spoiled.put("One user shrunk", (t, n, m) -> good.at(t, n, m).times(1 - Math.sqrt(error)));
        spoiled.put("One user turned in phase", (t, n, m) -> good.at(t, n, m).times(turn));
        spoiled.put(
                "One user with white noise",
                (t, n, m) ->
                        good.at(t, n, m).plus(new Complex(random.nextGaussian(), random.nextGaussian()).times(std)));
        spoiled.put(
                "One user with false paths",
                (t, n, m) -> good.at(t, n, m).plus(other.at(t, n, m).times(Math.sqrt(error))));
        spoiled.put(
                "One user faded off its pilots",
                (t, n, m) -> good.at(t, n, m).times(frame.hasPilot(t, n, user) ? 1 : 1 - Math.sqrt(error)));
        spoiled.put(
                "One user unrelated off its pilots",
                (t, n, m) -> (frame.hasPilot(t, n, user) ? good : other).at(t, n, m));
        Map<String, List<ComplexCube>> estimates = new LinkedHashMap<>();
        estimates.put("The true channel", grid.channel());
        estimates.put("The Wiener filter", wiener);
        spoiled.forEach((name, entry) -> estimates.put(name, replacing(user, entry)));
        return estimates;
    }

    private static Entry entries(List<ComplexCube> channel, int user) {
        return (t, n, m) -> DrawnGrid.at(channel.get(Math.min(t, channel.size() - 1)), user, n, m);
    }

    private List<ComplexCube> replacing(int user, Entry entry) {
        List<ComplexCube> channel = new ArrayList<>();
        for (int t = 0; t < frame.symbols(); t++) {
            ComplexCube.Builder cube = ComplexCube.builder(frame.channelShape());
            for (int k = 0; k < frame.users(); k++) {
                Entry source = k == user ? entry : entries(wiener, k);
                for (int n = 0; n < frame.subcarriers(); n++) {
                    for (int m = 0; m < frame.antennas(); m++) {
                        Complex value = source.at(t, n, m);
                        cube.set(k, n, m, value.re(), value.im());
                    }
                }
            }
            channel.add(cube.build());
        }
        return channel;
    }

    Outcome judge(List<ComplexCube> channel) {
        ComplexCube noData = ComplexCube.zeros(frame.dataShape());
        Estimate estimate = (channel.size() == 1
                        ? Estimate.builder(channel.get(0), noData)
                        : Estimate.varying(channel, noData))
                .build();
        int[] bad = IntStream.range(0, frame.users())
                .filter(k -> !(nmse(channel, k, false) <= 1 / THREE_DB))
                .toArray();
        return new Outcome(
                new SelfCheck(estimate, frame).verdict(),
                bad.length > 0,
                IntStream.of(bad)
                        .anyMatch(k -> frame.antennas() > frame.users() || nmse(channel, k, true) > SHOWING_SHARE),
                bad.length == 0
                        && IntStream.range(0, frame.users())
                                .allMatch(k -> nmse(channel, k, false) <= THREE_DB * nmse(wiener, k, false)));
    }

    double nmse(List<ComplexCube> channel, int user, boolean onPilots) {
        Entry truth = entries(grid.channel(), user);
        Entry found = entries(channel, user);
        return energy(
                        user,
                        (t, n, m) -> found.at(t, n, m).plus(truth.at(t, n, m).times(-1)),
                        onPilots)
                / energy(user, truth, onPilots);
    }

    /** Returns the mean energy of an entry over the frame, or its part on a user's pilots. */
    private double energy(int user, Entry entry, boolean onPilots) {
        double sum = 0;
        for (int t = 0; t < frame.symbols(); t++) {
            for (int n = 0; n < frame.subcarriers(); n++) {
                for (int m = 0; m < frame.antennas() && (!onPilots || frame.hasPilot(t, n, user)); m++) {
                    sum += entry.at(t, n, m).energy();
                }
            }
        }
        return sum / frame.received().shape().size();
    }
}

package org.isacbench.turbo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.pilots.PilotElements;
import org.isacbench.receivers.pilots.PilotWindow;

/**
 * The Wiener filter for pilots that are too few to show a channel's structure. Each user has a {@link SmoothProfile}, a
 * flat Doppler spectrum and independent antennas. The profiles and the noise maximise the marginal likelihood, and users
 * who share pilots are solved together by a {@link JointPosterior}.
 */
final class SmoothFit {
    private static final int MOST_ROUNDS = 25;
    /** The rounds end once neither the noise nor the number of decided gains changes by this share. */
    private static final double SETTLED = 0.015;
    /**
     * The first noise, as a share of what the weakest pilots receive. If the gains can explain every sample, the pilots
     * cannot show the noise and it stays there. That is near least squares, and never worse.
     */
    private static final double FIRST_NOISE_SHARE = 0.1;
    /** A user's power never falls so far that all its pilots together have less than this SNR. */
    private static final double LEAST_SNR = 0.05;

    /** Users who share pilots, directly or through others, with their elements and the weights of those. */
    private record Group(int[] users, int[] elements, double[] amplitudes) {}

    private final ReceivedGrid grid;
    private final List<Group> groups = new ArrayList<>();
    private final SmoothProfile[] profiles;
    private final int[][] taps;
    private final double[][] powers;
    private List<JointPosterior> posteriors;
    private double noiseVariance;

    private SmoothFit(ReceivedGrid grid, List<PilotWindow> windows) {
        this.grid = grid;
        PilotElements elements = grid.pilotElements();
        profiles = new SmoothProfile[grid.users()];
        taps = new int[grid.users()][];
        powers = new double[grid.users()][];
        double[] heard = elements.received().dotColumns(elements.received()).re;
        double[] sent = elements.pilots().dotColumns(elements.pilots()).re;
        noiseVariance = grid.power().noiseVariance();
        for (int user = 0; user < grid.users(); user++) {
            int[] own = elements.of(user);
            double power = grid.power().channelPower();
            if (own.length > 0) {
                double energy = Arrays.stream(own).mapToDouble(e -> heard[e]).sum() / grid.antennas();
                power = Math.max(
                        ReceivedGrid.LEAST_NOISE,
                        energy / Arrays.stream(own).mapToDouble(e -> sent[e]).sum());
                noiseVariance = Math.min(noiseVariance, FIRST_NOISE_SHARE * energy / own.length);
            }
            setProfile(
                    user, SmoothProfile.initial(windows.get(user), grid.delays().size(), power));
        }
        noiseVariance = Math.max(noiseVariance, leastNoise());
        findGroups();
        posteriors = solve();
    }

    /** Fits the pilots, and lets the last argument end the work in every round. */
    static PilotFit of(ReceivedGrid grid, List<PilotWindow> windows, Runnable checkCancelled) {
        SmoothFit fit = new SmoothFit(grid, windows);
        boolean isSettled = false;
        for (int round = 0; round < MOST_ROUNDS && !isSettled; round++) {
            checkCancelled.run();
            isSettled = fit.learn();
        }
        return fit.result();
    }

    private void findGroups() {
        PilotElements elements = grid.pilotElements();
        double[] weights = grid.power().noiseShares();
        NavigableSet<Integer> open =
                new TreeSet<>(IntStream.range(0, grid.users()).boxed().toList());
        while (!open.isEmpty()) {
            List<Integer> members = new ArrayList<>(List.of(open.first()));
            open.remove(open.first());
            for (int i = 0; i < members.size(); i++) {
                IntStream.of(elements.sharing(members.get(i)))
                        .filter(open::remove)
                        .forEach(members::add);
            }
            int[] users = members.stream().mapToInt(Integer::intValue).toArray();
            int[] own = Arrays.stream(users)
                    .flatMap(user -> IntStream.of(elements.of(user)))
                    .distinct()
                    .toArray();
            groups.add(new Group(
                    users,
                    own,
                    Arrays.stream(own).mapToDouble(e -> Math.sqrt(weights[e])).toArray()));
        }
    }

    private void setProfile(int user, SmoothProfile profile) {
        profiles[user] = profile;
        taps[user] = profile.taps();
        powers[user] = profile.powers(taps[user]);
    }

    private List<JointPosterior> solve() {
        return groups.stream()
                .map(group -> new JointPosterior(
                        grid, group.users, group.elements, group.amplitudes, taps, powers, noiseVariance))
                .toList();
    }

    /** Takes one step of MacKay's fixed point, and tells whether it has settled. */
    private boolean learn() {
        double noiseBefore = noiseVariance;
        double freedomBefore = freedom();
        double spare =
                Math.max(0, (double) grid.antennas() * grid.pilotElements().size() - freedomBefore);
        noiseVariance = Math.max(leastNoise(), (residualEnergy() + noiseVariance) / (spare + 1));
        for (int g = 0; g < groups.size(); g++) {
            for (int user : groups.get(g).users) {
                double sent = grid.pilotElements().pilots().row(user).energy();
                if (sent > 0) {
                    double[] energies = new double[taps[user].length];
                    double[] freedom = new double[energies.length];
                    posteriors.get(g).addMoments(user, powers[user], energies, freedom);
                    setProfile(
                            user,
                            profiles[user].learn(taps[user], energies, freedom, LEAST_SNR * noiseVariance / sent));
                }
            }
        }
        posteriors = solve();
        return Math.abs(noiseVariance / noiseBefore - 1) < SETTLED && Math.abs(freedom() / freedomBefore - 1) < SETTLED;
    }

    private double leastNoise() {
        return grid.power().showsNoise() ? grid.power().noiseVariance() : ReceivedGrid.LEAST_NOISE;
    }

    private double freedom() {
        return posteriors.stream().mapToDouble(JointPosterior::freedom).sum();
    }

    private double residualEnergy() {
        return posteriors.stream().mapToDouble(JointPosterior::residualEnergy).sum();
    }

    private PilotFit result() {
        LearntChannel[] channels = new LearntChannel[grid.users()];
        for (int g = 0; g < groups.size(); g++) {
            for (int user : groups.get(g).users) {
                JointPosterior posterior = posteriors.get(g);
                channels[user] = new LearntChannel(grid, user, profiles[user].window());
                ComplexMatrix error =
                        posterior.error(user, profiles[user].power(), channels[user].errorGram(taps[user]));
                channels[user].startFrom(taps[user], powers[user], posterior.gains(user, taps[user].length), error);
            }
        }
        return new PilotFit(List.of(channels), noiseVariance, residualEnergy(), freedom());
    }
}

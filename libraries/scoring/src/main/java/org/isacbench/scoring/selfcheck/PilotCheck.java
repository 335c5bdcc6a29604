package org.isacbench.scoring.selfcheck;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.api.Estimate;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.scoring.selfcheck.Misfit.Symptom;
import org.isacbench.scoring.selfcheck.ResourceElements.PilotGroup;

/**
 * Subtracts the pilots as the estimate would have them arrive: r = y − Σ x_k·ĥ_k should be noise.
 *
 * <p>A strong user hides a weak one in the sum, so r is also despread for each user. Over a few neighbouring elements the
 * error of a channel is nearly constant, and {@link ZeroForcing} with the pilots as signatures parts the users' errors.
 */
record PilotCheck(ResourceElements grid, Estimate estimate, List<NoiseReading> readings, int values) {
    /** An estimate that leaves less of the noise has copied it, and would fit any pilots. */
    private static final double COPIED_SHARE = 0.25;

    /** Data scatter more than the noise, so pilots under them need a larger sample. */
    private static final int MORE_UNDER_DATA = 8;

    /** Where data lie on the pilots, their share of the received energy is taken off, and their scatter is allowed for. */
    Optional<Misfit> ofAllUsers() {
        boolean underData = grid.onlyPilots.length == 0;
        int[] elements = underData
                ? grid.sample(grid.where(grid::hasPilot), MORE_UNDER_DATA * values)
                : grid.sample(grid.onlyPilots, values);
        ComplexMatrix received = grid.received(elements);
        ComplexMatrix residual = grid.residual(estimate, elements);
        double share = underData ? dataShare(elements) : 0;
        ComplexVector left = residual.dotColumns(residual).addScaled(-share, received.dotColumns(received));
        double sum = Arrays.stream(left.re).sum();
        double count = (1 - share) * elements.length * grid.antennas();
        double scatter = share > 0 ? Math.sqrt(Math.max(0, left.energy() - sum * sum / elements.length)) / count : 0;
        return misfit(Misfit.ALL_USERS, sum, (1 - share) * received.energy(), count)
                .map(misfit -> misfit.allowing(NoiseReading.SURE * scatter, misfit.tolerance()));
    }

    /** Users count by their estimated channels. If those are zero or overflow, all that arrived counts as pilots. */
    private double dataShare(int[] elements) {
        double data = 0;
        double pilots = 0;
        for (int k = 0; k < grid.frame.users(); k++) {
            ComplexMatrix channel = grid.channel(estimate, elements, k);
            data += channel.timesColumns(grid.dataAmplitudes(elements, k)).energy();
            pilots += channel.timesColumns(grid.pilots(elements, k)).energy();
        }
        return pilots > 0 && Double.isFinite(data + pilots) ? data / (data + pilots) : 0;
    }

    /** Says whether the estimate has taken over noise that is strong enough to matter. */
    static boolean copiesNoise(Misfit misfit) {
        return misfit.symptom() == Symptom.PILOT_RESIDUAL
                && misfit.excess() < (COPIED_SHARE - 1) * misfit.noise()
                && misfit.noise() > Misfit.LEAST_TOLERANCE * misfit.signal();
    }

    /**
     * Returns the share of the signal by which the noise on the pilots has moved the estimate. A fit that absorbs the share d
     * of that noise is off by about σ²·d/(1 − d) elsewhere, however good it is. Here d is a standard deviation too high.
     */
    static double noiseShare(Misfit pilots) {
        double absorbed = Math.max(0, pilots.margin() / NoiseReading.SURE - pilots.excess());
        double share = absorbed / (1 - absorbed / pilots.noise()) / pilots.signal();
        return share >= 0 ? Math.min(Misfit.MOST_TOLERANCE, share) : Misfit.MOST_TOLERANCE;
    }

    List<Misfit> ofEachUser() {
        int users = grid.frame.users();
        if (users == 1) {
            return List.of();
        }
        double[] left = new double[users];
        double[] received = new double[users];
        double[] count = new double[users];
        for (PilotGroup group : grid.pilotGroups) {
            // With twice as many elements as users, random pilots keep half of their energy outside the others' span.
            int length = Math.min(2 * group.users().length - 1, group.elements().length);
            int[] runs = ResourceElements.spread(
                    group.elements().length / length,
                    1 + values / (grid.pilotGroups.size() * grid.antennas() * length));
            int[] elements = new int[length * runs.length];
            Arrays.setAll(elements, i -> group.elements()[runs[i % runs.length] * length + i / runs.length]);
            List<ComplexVector> pilots = IntStream.of(group.users())
                    .mapToObj(k -> grid.pilots(elements, k))
                    .toList();
            ZeroForcing despreader = new ZeroForcing(pilots.stream()
                    .map(sent -> byRun(new ComplexMatrix(grid.antennas(), elements.length, m -> sent), length))
                    .toList());
            ComplexMatrix residual = byRun(grid.residual(estimate, elements), length);
            for (int i = 0; i < pilots.size(); i++) {
                int k = group.users()[i];
                ComplexMatrix filter = despreader.filter(i);
                ComplexVector error = filter.dotColumns(residual);
                ComplexMatrix own = byRun(grid.channel(estimate, elements, k).timesColumns(pilots.get(i)), length);
                left[k] += error.energy();
                received[k] += filter.dotColumns(own).addScaled(1, error).energy();
                count[k] += filter.energy();
            }
        }
        return IntStream.range(0, users)
                .mapToObj(k -> misfit(k, left[k], received[k], count[k]))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Turns antennas × (length · runs) into length × (antennas · runs), so that each column is one run at one antenna. */
    private static ComplexMatrix byRun(ComplexMatrix matrix, int length) {
        int runs = matrix.columns() / length;
        ComplexMatrix result = new ComplexMatrix(length, matrix.rows() * runs);
        for (int i = 0; i < length; i++) {
            for (int m = 0; m < matrix.rows(); m++) {
                System.arraycopy(matrix.row(m).re, i * runs, result.row(i).re, m * runs, runs);
                System.arraycopy(matrix.row(m).im, i * runs, result.row(i).im, m * runs, runs);
            }
        }
        return result;
    }

    private Optional<Misfit> misfit(int user, double left, double received, double count) {
        return Misfit.ofResidual(Symptom.PILOT_RESIDUAL, user, left, received, count, readings);
    }
}

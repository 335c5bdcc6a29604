package org.isacbench.baselines;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.CoarseChoice;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.Direction;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.geometry.DelayWindow;
import org.isacbench.receivers.paths.DictionaryRay;
import org.isacbench.receivers.paths.GramMatrices;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.scan.BeamScan;
import org.isacbench.receivers.scan.DelayScan;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.sparse.BilinearVbi;

/** A fixed grid of directions and delays for each user, from which rays are picked by their correlation. */
final class AngleDelayGrid {
    static final Parameter<Integer> DELAY_OVERSAMPLING = Parameter.integer(
                    "delay_oversampling", 4, 1, 32, "Grid points in each delay cell")
            .tunedOver(1, 8);
    static final Parameter<Integer> MOST_PATHS =
            Parameter.integer("most_paths", 60, 1, 10_000, "Most paths for each user");
    static final CoarseChoice DIRECTIONS = new CoarseChoice("uniform-grid", Map.of("oversampling", 4));

    private final List<BeamScan> scans = new ArrayList<>();
    private final List<DelayWindow> windows;
    private final double threshold;
    private final Settings settings;
    private final Scratch scratch = new Scratch();

    static Parameter<Double> threshold(double defaultValue) {
        return Parameter.real(
                        "threshold",
                        defaultValue,
                        -10,
                        100,
                        "By how much a new path's SNR must exceed the logarithm of the number of resolution cells")
                .tunedOver(-1, 8);
    }

    /** Takes the coarse estimate's directions, and each user's own; the ranges are of no use without positions. */
    AngleDelayGrid(
            Observation observation, CoarseEstimate coarse, double noiseVariance, double threshold, Settings settings) {
        this.threshold = threshold;
        this.settings = settings;
        windows = new ArrayList<>(DelayWindow.of(observation, noiseVariance));
        for (int user = 0; user < observation.users(); user++) {
            scans.add(new BeamScan(observation.aperture().panel(), directionsOf(observation, coarse, user)));
        }
    }

    /** Returns the direction of a user's prior position, then those that the coarse estimate gives it. */
    static List<Direction> directionsOf(Observation observation, CoarseEstimate coarse, int user) {
        return Stream.concat(
                        Stream.of(observation
                                .frame()
                                .priors()
                                .userPositions()
                                .get(user)
                                .direction()),
                        coarse.beams().stream()
                                .filter(beam -> beam.users().contains(user))
                                .map(CoarseEstimate.Beam::direction))
                .toList();
    }

    List<DictionaryRay> directRays() {
        return IntStream.range(0, windows.size())
                .mapToObj(user -> new DictionaryRay(
                        user, scans.get(user).direction(0), windows.get(user).directM()))
                .toList();
    }

    /** Moves all of a user's delays, for a new estimate of its clock offset. */
    void shift(int user, double byM) {
        windows.set(user, windows.get(user).shifted(byM));
    }

    /** Returns, for each user that has one, the ray that explains most of the residual, if that is significant. */
    List<DictionaryRay> strongestNew(BilinearVbi fit, double noiseVariance) {
        Observation observation = fit.dictionary().observation();
        List<List<ComplexMatrix>> residuals =
                fit.dictionary().residuals(fit.dictionary().onAntennas(fit.gains()), fit.symbols());
        double[] energies = GramMatrices.columnEnergies(observation, fit.symbols());
        int oversampling = settings.get(DELAY_OVERSAMPLING);
        List<DictionaryRay> rays = new ArrayList<>();
        for (int user = 0; user < windows.size(); user++) {
            if (fit.dictionary().raysOf(user).length
                    >= Math.min(
                            settings.get(MOST_PATHS),
                            observation.bandOf(user).size()
                                    * observation.aperture().antennas()
                                    / 2)) {
                continue;
            }
            double[] delays = windows.get(user)
                    .delaysM(
                            observation.delayCellM() / oversampling,
                            observation.bandOf(user).periodM());
            double cells =
                    Math.min(scans.get(user).size(), observation.aperture().antennas())
                            * Math.ceil((double) delays.length / oversampling);
            int owner = user;
            ComplexMatrix byDelay = new ComplexMatrix(observation.aperture().antennas(), delays.length);
            for (int b = 0; b < residuals.size(); b++) {
                SignalBlock block = observation.blocks().get(b);
                if (block.streamOf(user) >= 0) {
                    new DelayScan(block.band(), observation.delayCellM() / oversampling, delays.length)
                            .addTo(byDelay, residuals.get(b).get(block.streamOf(user)), delays[0], 0, scratch);
                }
            }
            scans.get(user)
                    .strongest(byDelay, (Math.log(cells) + threshold) * noiseVariance * energies[user], scratch)
                    .map(peak -> new DictionaryRay(owner, peak.direction(), delays[peak.column()]))
                    .filter(found -> !fit.dictionary().rays().contains(found))
                    .ifPresent(rays::add);
        }
        return rays;
    }
}

package org.isacbench.numerics.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.Estimate;
import org.isacbench.numerics.geometry.Geometry;
import org.isacbench.numerics.geometry.PathLink;
import org.isacbench.numerics.geometry.PathModel;
import org.isacbench.numerics.geometry.Pruning;
import org.isacbench.numerics.geometry.ScatterPoint;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.signal.Detector;
import org.isacbench.numerics.signal.EstimateAssembly;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.numerics.signal.SymbolPosterior;

/** Inference on a dynamic position grid: the state of the paper's Algorithm 1, with a method for each of its steps. */
public final class GridInference {
    /** What each path adds to its point's penalty: a little more than noise alone gains from a complex unknown. */
    private static final double PATH_PENALTY = 1.5;

    /** The paper's b̄, for a channel of power 1. */
    private static final double PRINTED_INACTIVE_RATE = 1e-5;

    /** b for a channel of power 1: the power of a typical path. */
    private static final double ACTIVE_RATE = 0.1;

    /** b̄ as a share of the variance that noise gives a gain, so that a path turns on at the same SNR in any frame. */
    private static final double INACTIVE_SHARE = 0.1;

    /**
     * The choices that shape the inference.
     *
     * @param blockUpdate whether q(ρ, s) is updated as one
     * @param scaledRates whether b and b̄ follow the signal and the noise, instead of being 1 and 1e-5
     * @param supportThreshold ε, in units of the variance that noise gives a gain
     * @param mostPaths the largest support for each user, which bounds the cost of the subspace inverse
     * @param pointPenalty by how much a point must lower the cost to be kept
     */
    public record Options(
            GainSolver solver,
            SharedSupport prior,
            boolean blockUpdate,
            boolean scaledRates,
            double supportThreshold,
            int mostPaths,
            MStep.Rule rule,
            boolean varianceInMStep,
            double pointPenalty) {}

    private final Options options;
    private final SupportPosterior posterior;
    private final HomeGrid home;
    private PathModel grid;
    private BilinearVbi vbi;
    private int[] support;
    private boolean cutToSupport = true;

    /** Starts with the direct paths alone on an observation, usually that of the pilots. */
    public GridInference(Observation observation, PathModel grid, Options options) {
        this.options = options;
        this.grid = grid;
        home = new HomeGrid(grid.geometry().points());
        posterior = new SupportPosterior(options.prior().marginalLogOdds(grid), options.blockUpdate());
        vbi = new BilinearVbi(grid.dictionary(observation), grid.gains(), 1);
        support = IntStream.range(0, grid.links().size())
                .filter(p -> grid.links().get(p).isDirect())
                .toArray();
    }

    /** Returns a model with each user's direct path and the points of a coarse estimate, all with zero gain. */
    public static PathModel gridOf(Geometry users, CoarseEstimate coarse) {
        List<PathLink> links = new ArrayList<>();
        List<ScatterPoint> points = new ArrayList<>();
        for (int user = 0; user < users.users(); user++) {
            links.add(new PathLink(user, PathLink.DIRECT));
        }
        for (CoarseEstimate.Beam beam : coarse.beams()) {
            for (double range : beam.rangesM()) {
                beam.users().forEach(user -> links.add(new PathLink(user, points.size())));
                points.add(new ScatterPoint(beam.direction(), range));
            }
        }
        return new PathModel(users.withPoints(points), List.copyOf(links), new ComplexVector(links.size()));
    }

    /**
     * Adds the best point to the support, as orthogonal matching pursuit does.
     *
     * @param shared whether a point is judged on all users' evidence and added for all, or each path by itself
     * @return whether one was significant
     */
    public boolean pursue(boolean shared) {
        int[] best = support.length < mostSupport() ? Pursuit.best(grid, vbi, support, shared) : new int[0];
        support = IntStream.concat(Arrays.stream(support), Arrays.stream(best))
                .sorted()
                .toArray();
        Arrays.stream(best).forEach(p -> posterior.force(p, true));
        return best.length > 0;
    }

    /** Finds the first support by matching pursuit, with this many M-steps after each point that it picks. */
    public void start(boolean shared, int refiningSteps, Runnable checkCancelled) {
        do {
            checkCancelled.run();
            fitSupport();
            if (refiningSteps > 0) {
                refineGeometry(refiningSteps, false, false);
                updateNoise();
            }
        } while (pursue(shared));
    }

    /** Adds the best point of each coarse direction that has none in the support. */
    public void coverDirections() {
        for (int[] best = Pursuit.bestInNewDirection(grid, vbi, support, home);
                best.length > 0 && support.length < mostSupport();
                best = Pursuit.bestInNewDirection(grid, vbi, support, home)) {
            support = IntStream.concat(Arrays.stream(support), Arrays.stream(best))
                    .sorted()
                    .toArray();
            fitSupport();
        }
    }

    /** Sets whether the estimated channel leaves out the gains outside the support. */
    public void cutToSupport(boolean cut) {
        cutToSupport = cut;
    }

    /** Makes the support certain, and fits its gains and the noise. */
    private void fitSupport() {
        rescalePrior();
        for (int p : support) {
            posterior.force(p, true);
        }
        vbi.solveOn(support, posterior.precisions());
        vbi.updateNoise();
    }

    /** Goes on with a larger observation, whose data are detected with the present channel. */
    public void observe(Observation observation, Detector detector) {
        ComplexVector kept = new ComplexVector(grid.links().size())
                .setAll(support, vbi.gains().select(support));
        vbi = new BilinearVbi(grid.dictionary(observation), kept, vbi.noisePrecision());
        vbi.updateData(detector);
    }

    /** Sets b and b̄ for the present noise level and symbols. */
    public void rescalePrior() {
        double power = vbi.dictionary().observation().channelPower(1 / vbi.noisePrecision());
        double active = options.scaledRates() ? ACTIVE_RATE * power : power;
        posterior.setRates(
                active,
                p -> options.scaledRates()
                        ? Math.min(INACTIVE_SHARE / vbi.information(p), active * INACTIVE_SHARE)
                        : PRINTED_INACTIVE_RATE * power);
    }

    public void updateGains() {
        vbi.updateGains(posterior.precisions(), support, options.solver());
    }

    public void updatePrecisionsAndSupportBits() {
        posterior.update(vbi.gainEnergies());
    }

    public void updateData(Detector detector) {
        vbi.updateData(detector);
    }

    public void updateNoise() {
        vbi.updateNoise();
    }

    /** Updates the estimated support Ŝ. Direct paths stay in it, because the clock offsets are fitted on them. */
    public void updateSupport() {
        IntToDoubleFunction strength = p -> grid.links().get(p).isDirect()
                ? Double.POSITIVE_INFINITY
                : vbi.gains().energy(p) * vbi.information(p);
        support = IntStream.range(0, grid.links().size())
                .filter(p -> strength.applyAsDouble(p) > options.supportThreshold())
                .boxed()
                .sorted(Comparator.comparingDouble(p -> -strength.applyAsDouble(p)))
                .limit(mostSupport())
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
    }

    private int mostSupport() {
        return options.mostPaths() * grid.geometry().users();
    }

    /** Runs Module B. */
    public void passMessages() {
        posterior.setPrior(options.prior().passMessages(grid, posterior.extrinsicLogRatios()));
    }

    /**
     * Runs the M-step on the support.
     *
     * @param realign whether to re-fit each user's common gain, phase and delay too; the data must then be updated
     * @param prune whether to turn off the points that the fit can do without, and return them to the grid
     */
    public void refineGeometry(int steps, boolean realign, boolean prune) {
        Observation observation = vbi.dictionary().observation();
        List<SymbolPosterior> symbols = options.varianceInMStep()
                ? vbi.symbols()
                : vbi.symbols().stream()
                        .map(block -> SymbolPosterior.exactly(block.means()))
                        .toList();
        int[] fitted = support;
        double[] precisions = Arrays.stream(fitted)
                .mapToDouble(p -> posterior.precisions()[p])
                .toArray();
        PathModel current = grid.withGains(vbi.gains());
        MStep surrogate = new MStep(current.select(fitted), observation, symbols, vbi.noisePrecision(), precisions);
        for (int i = 0; i < steps; i++) {
            surrogate.step(options.rule());
        }
        if (realign && observation.hasData()) {
            surrogate.realign();
        }
        if (prune) {
            Pruning pruning =
                    surrogate.pruning().removePoints(paths -> options.pointPenalty() + PATH_PENALTY * paths.length);
            support = Arrays.stream(pruning.kept()).map(i -> fitted[i]).toArray();
            Arrays.stream(fitted)
                    .filter(p -> Arrays.binarySearch(support, p) < 0)
                    .forEach(p -> posterior.force(p, false));
            grid = home.reclaim(current.updated(fitted, pruning.adjusted()), support, observation.aperture());
        } else {
            grid = current.updated(fitted, surrogate.model());
        }
        vbi.replace(grid.dictionary(observation), grid.gains());
    }

    public BilinearVbi vbi() {
        return vbi;
    }

    public int[] support() {
        return support.clone();
    }

    /** Returns the estimate on a whole frame's observation, with the data detected from the present channel. */
    public Estimate.Builder estimate(Observation whole, Detector detector) {
        PathModel active = cutToSupport ? grid.withGains(vbi.gains()).select(support) : grid.withGains(vbi.gains());
        int[] found = Arrays.stream(support)
                .filter(p -> posterior.probability(p) > 0.5)
                .toArray();
        return EstimateAssembly.detecting(
                        whole,
                        active.dictionary(whole).channel(active.gains()),
                        1 / vbi.noisePrecision(),
                        vbi.errorPowers(),
                        detector)
                .scatterers(ScattererClusters.of(grid.withGains(vbi.gains()).select(found), whole))
                .userPositions(grid.geometry().userPositions())
                .timeOffsetsS(grid.geometry().timeOffsetsS());
    }
}

package org.isacbench.receivers.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.Modulation;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SpatialCovariance;
import org.isacbench.receivers.signal.SymbolPosterior;

/**
 * Detects data with a channel whose model may not fit. What the model misses acts as noise that lies in the signals' own
 * directions, and under motion differs from symbol to symbol. Its covariance is learnt for each block by expectation
 * maximisation. It starts from the pilots' residual, because wrong decisions would hide an error that starts too small.
 * Where the residual is as the estimator believes, this is plain detection in white noise.
 */
public final class CalibratedDetection {
    private static final int MOST_ROUNDS = 4;

    /** Learning ends once no variance changes by more than this share. */
    private static final double SETTLED = 0.05;

    /** The passes of expectation propagation while learning, which needs only the symbols' moments. */
    private static final int LEARNING_PASSES = 3;

    /** Gives the channel of the block at an index, perhaps on loan: antennas × slots, for each stream. */
    @FunctionalInterface
    public interface Channels {
        List<ComplexMatrix> of(int block, Scratch scratch);
    }

    private final List<DetectionRun> runs = new ArrayList<>();
    private final List<ResidualCovariance> noises = new ArrayList<>();
    private final Scratch store;
    private final boolean gaussian;
    private final ResidualCovariance belief;

    /**
     * Learns the residual's covariance.
     *
     * @param blocks in units in which the received power is near 1
     * @param errorPowers the variance that the estimator believes each user's channel to have at one antenna
     * @param store lends the intermediate results
     */
    public CalibratedDetection(
            List<SignalBlock> blocks,
            Channels channels,
            Modulation modulation,
            double noiseVariance,
            double[] errorPowers,
            Scratch store) {
        this.store = store;
        ComplexMatrix directions = signalDirections(
                blocks.stream().flatMap(SignalBlock::byRepeat).toList(), noiseVariance, errorPowers.length);
        int antennas = directions.columns();
        gaussian = modulation == Modulation.GAUSSIAN;
        for (int b = 0; b < blocks.size(); b++) {
            double[] errorEnergies = Arrays.stream(blocks.get(b).users())
                    .mapToDouble(user -> gaussian ? antennas * errorPowers[user] : 0)
                    .toArray();
            try (Scratch scratch = store.open()) {
                DetectionRun.Channel channel = DetectionRun.Channel.of(channels.of(b, scratch), directions);
                blocks.get(b)
                        .byRepeat()
                        .forEach(repeat -> runs.add(new DetectionRun(repeat, channel, errorEnergies, directions)));
            }
        }
        // On a constellation the error counts as noise: a larger HᴴH would not soften decisions between equal powers.
        double variance =
                noiseVariance + (gaussian ? 0 : Arrays.stream(errorPowers).sum());
        belief = ResidualCovariance.white(variance, directions.rows(), antennas);
        start();
        Detector detector =
                gaussian ? new GaussianDetector(true) : new QamDetector(modulation, LEARNING_PASSES, List.of());
        double change = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && change > SETTLED; round++) {
            change = learn(detector);
        }
    }

    /** Returns the eigenvectors of the received covariance that stand above the noise's spread; one a user at least. */
    private static ComplexMatrix signalDirections(List<SignalBlock> blocks, double noiseVariance, int users) {
        int antennas = blocks.get(0).received().get(0).rows();
        ComplexMatrix sum = new ComplexMatrix(antennas, antennas);
        int snapshots = 0;
        for (SignalBlock block : blocks) {
            sum.addProduct(
                    block.received().get(0), MatrixForm.PLAIN, block.received().get(0), MatrixForm.ADJOINT);
            snapshots += (int) Arrays.stream(DetectionRun.powersSent(block))
                    .filter(power -> power > 0)
                    .count();
        }
        HermitianEigen eigen = HermitianEigen.of(sum.scale(1.0 / snapshots));
        double noise = Math.min(noiseVariance, new SpatialCovariance(sum, snapshots).noiseVariance(eigen.values()));
        double edge = noise * Math.pow(1 + Math.sqrt((double) antennas / snapshots), 2);
        int count = (int)
                Arrays.stream(eigen.values()).filter(value -> value > edge).count();
        return eigen.leading(Math.max(count, Math.min(users, antennas)));
    }

    private void start() {
        List<DetectionRun> pilots = runs.stream().filter(run -> !run.hasData()).toList();
        if (pilots.isEmpty()) {
            runs.forEach(run -> noises.add(belief));
            return;
        }
        ResidualCovariance seen = ResidualCovariance.pooled(pilots.stream()
                        .map(run -> run.residual(run.pilots(), new Scratch()))
                        .toList())
                .shrunkTo(belief);
        double power =
                pilots.stream().mapToDouble(DetectionRun::powerSent).average().orElseThrow();
        Map<Double, ResidualCovariance> byPower = new HashMap<>();
        for (DetectionRun run : runs) {
            noises.add(byPower.computeIfAbsent(run.powerSent(), sent -> seen.atPower(sent / power, belief.outside())));
        }
    }

    /** Makes one step, and returns the greatest change of a covariance. */
    private double learn(Detector detector) {
        int[] data = IntStream.range(0, runs.size())
                .filter(b -> runs.get(b).hasData())
                .toArray();
        if (data.length == 0) {
            return 0;
        }
        List<ResidualCovariance> residuals = Arrays.stream(data)
                .mapToObj(b -> {
                    try (Scratch scratch = store.open()) {
                        return runs.get(b).residual(runs.get(b).detect(detector, noises.get(b), scratch), scratch);
                    }
                })
                .toList();
        ResidualCovariance common = ResidualCovariance.pooled(residuals).shrunkTo(belief);
        double change = 0;
        for (int i = 0; i < data.length; i++) {
            ResidualCovariance own = residuals.get(i).shrunkTo(common);
            change = Math.max(change, own.changeFrom(noises.set(data[i], own)));
        }
        return change;
    }

    /** Returns the symbols of each block's repeats in turn. */
    public List<SymbolPosterior> detect(Detector detector) {
        return IntStream.range(0, runs.size())
                .mapToObj(b -> detect(detector, runs.get(b), noises.get(b)))
                .toList();
    }

    /**
     * Gaussian data keep the filter for white noise, and only their variances grow. Their residual is correlated with
     * them, so a filter that whitened it would cancel them in part, as an adaptive beam does that is steered amiss.
     */
    private SymbolPosterior detect(Detector detector, DetectionRun run, ResidualCovariance noise) {
        if (!run.hasData()) {
            return run.pilots();
        }
        if (!gaussian) {
            return run.detect(detector, noise, new Scratch());
        }
        try (Scratch scratch = store.open()) {
            return run.detectLinearly(detector, belief, noise, scratch);
        }
    }
}

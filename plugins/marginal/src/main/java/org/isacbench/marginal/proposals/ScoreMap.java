package org.isacbench.marginal.proposals;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.marginal.likelihood.SampledBlock;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.scan.BeamScan;
import org.isacbench.receivers.scan.DelayScan;
import org.isacbench.receivers.signal.SignalBlock;

/**
 * The score test of a new path for a user, in each direction and at each delay: the gain that it would take, and the
 * log-likelihood that it would add. The map is scanned, never stored.
 */
final class ScoreMap {
    /** The share that data absorb varies little over the band, and only scales a proposal. */
    private static final int PROBE_SLOTS = 12;

    private final MarginalLikelihood likelihood;
    private final BeamScan beams;

    /** For each user and cell, the part of a path's energy that the unknown data cannot absorb. */
    private final double[][] energies;

    /** Takes the residual's inner products with the paths of one cell and Doppler shift, valid only during the call. */
    interface Visitor {
        void visit(int cell, double dopplerHz, ComplexVector byDelay);
    }

    /** The delays at which a user's paths are sought, with a scan for each block on which it sends. */
    record Delays(int user, double stepM, int count, Map<Integer, DelayScan> byBlock) {
        /** A path midway between two steps then loses under 1 dB. */
        private static final int OVERSAMPLING = 2;

        /** Takes as many delays as a function of their step says. */
        static Delays of(Observation observation, int user, DoubleToIntFunction countAtStep) {
            double stepM = DelayScan.fastStepM(observation, user, OVERSAMPLING);
            int count = countAtStep.applyAsInt(stepM);
            Map<Integer, DelayScan> byBlock = new TreeMap<>();
            for (int b = 0; b < observation.blocks().size(); b++) {
                SignalBlock block = observation.blocks().get(b);
                if (block.streamOf(user) >= 0) {
                    byBlock.put(b, new DelayScan(block.band(), stepM, count));
                }
            }
            return new Delays(user, stepM, count, byBlock);
        }
    }

    ScoreMap(MarginalLikelihood likelihood, BeamScan beams) {
        this.likelihood = likelihood;
        this.beams = beams;
        Observation observation = likelihood.observation();
        int antennas = observation.aperture().antennas();
        energies = new double[observation.users()][beams.size()];
        for (double[] row : energies) {
            Arrays.fill(row, Double.MIN_NORMAL / Observation.LEAST_NOISE);
        }
        for (int b = 0; b < observation.blocks().size(); b++) {
            SignalBlock block = observation.blocks().get(b);
            double[] absorbed = block.hasData() ? absorbed(b) : new double[beams.size()];
            for (int s = 0; s < block.streams(); s++) {
                double power = 0;
                for (ComplexMatrix means : likelihood.symbols().get(b).means()) {
                    power += means.row(s).energy();
                }
                for (int cell = 0; cell < absorbed.length; cell++) {
                    energies[block.users()[s]][cell] += power * Math.max(0, antennas - absorbed[cell]);
                }
            }
        }
    }

    /** Visits a user's paths from a first delay on. */
    void scan(Delays delays, double firstM, Visitor visitor) {
        Observation observation = likelihood.observation();
        try (Scratch scratch = likelihood.openScratch()) {
            Map<Integer, ComplexMatrix> residuals = new TreeMap<>();
            for (int b : delays.byBlock.keySet()) {
                residuals.put(
                        b, likelihood.residual(b, observation.blocks().get(b).streamOf(delays.user), scratch));
            }
            for (double dopplerHz : dopplersToTry(observation)) {
                try (Scratch own = scratch.open()) {
                    ComplexMatrix matched = own.matrix(observation.aperture().antennas(), delays.count);
                    residuals.forEach((b, residual) ->
                            requireNonNull(delays.byBlock.get(b)).addTo(matched, residual, firstM, dopplerHz, own));
                    beams.steer(matched, own, (cell, byDelay) -> visitor.visit(cell, dopplerHz, byDelay));
                }
            }
        }
    }

    /** Returns shifts, half a cell apart, that bring every shift within a quarter of a cell of one. */
    private static double[] dopplersToTry(Observation observation) {
        if (!observation.varies()) {
            return new double[1];
        }
        double stepHz = observation.dopplerCellHz() / 2;
        int side = (int) Math.min(
                observation.frame().symbols() - 1,
                Math.round(observation.frame().maxDopplerHz() / stepHz));
        return IntStream.rangeClosed(-side, side)
                .mapToDouble(i -> i == 0 ? 0 : i * stepHz)
                .toArray();
    }

    /** Returns the squared inner product at which a path adds a log-likelihood of 1. */
    double unitOfEvidence(int user, int cell) {
        return energies[user][cell] * likelihood.noiseVariance();
    }

    Complex gain(int user, int cell, Complex innerProduct) {
        return innerProduct.times(1 / energies[user][cell]);
    }

    /** Returns aᴴ·H·γΣ·Hᴴ·a for each cell, averaged over a few slots. */
    private double[] absorbed(int b) {
        Dictionary dictionary = likelihood.dictionary();
        SignalBlock block = dictionary.parts().get(b).block();
        int[] slots = SampledBlock.spread(PROBE_SLOTS, block.slots());
        HermitianBatch covariance = likelihood.symbols().get(b).covariances().get(0);
        try (Scratch scratch = likelihood.openScratch()) {
            List<ComplexMatrix> byStream = new ArrayList<>();
            for (int s = 0; s < block.streams(); s++) {
                byStream.add(scratch.product(
                        scratch.selectColumns(
                                dictionary.parts().get(b).phasors().get(s), slots),
                        MatrixForm.TRANSPOSE,
                        dictionary.weightedSteering(
                                dictionary.raysOf(block.users()[s]),
                                likelihood.model().gains()),
                        MatrixForm.PLAIN));
            }
            ComplexMatrix channels = new ComplexMatrix(
                    block.streams() * slots.length,
                    dictionary.steering().columns(),
                    i -> byStream.get(i / slots.length).row(i % slots.length));
            ComplexMatrix mixed = scratch.matrix(channels.rows(), channels.columns());
            for (int i = 0; i < mixed.rows(); i++) {
                for (int s = 0; s < block.streams(); s++) {
                    Complex weight = covariance.at(s, i / slots.length).get(slots[i % slots.length]);
                    mixed.row(i)
                            .addScaled(
                                    weight.times(likelihood.noisePrecision() / slots.length),
                                    byStream.get(s).row(i % slots.length));
                }
            }
            return beams.spectrum(scratch.product(mixed, MatrixForm.TRANSPOSE, channels, MatrixForm.CONJUGATE));
        }
    }
}

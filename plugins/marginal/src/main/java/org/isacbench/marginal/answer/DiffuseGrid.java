package org.isacbench.marginal.answer;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.isacbench.api.Panel;
import org.isacbench.marginal.proposals.EchoProposer;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.pilots.ClockWindow;
import org.isacbench.receivers.scan.BeamScan;
import org.isacbench.receivers.signal.SignalBlock;

/** Fixed paths of one user, in every direction and at every delay. Their gains are a matrix of cells × delays. */
final class DiffuseGrid {
    /** On a grid no finer than the beams, power between two directions would spread over all. */
    private static final int OVERSAMPLING = 2;

    private final Observation observation;
    private final int user;
    private final int width;
    private final ComplexMatrix steering;
    private final double[] delaysM;
    private final Map<Integer, ComplexMatrix> delaysByBlock = new TreeMap<>();

    DiffuseGrid(Observation observation, int user) {
        this.observation = observation;
        this.user = user;
        Panel panel = observation.aperture().panel();
        double[] us = BeamScan.cosines(panel.horizontal(), OVERSAMPLING);
        width = us.length;
        steering = observation.aperture().steer(BeamScan.grid(us, BeamScan.cosines(panel.vertical(), OVERSAMPLING)));
        double firstM = ClockWindow.of(observation, user).earliestM();
        delaysM = new double
                [(int) Math.max(1, Math.round(EchoProposer.spanM(observation, user) / observation.delayCellM()))];
        Arrays.setAll(delaysM, l -> firstM + l * observation.delayCellM());
        for (int b = 0; b < observation.blocks().size(); b++) {
            SignalBlock block = observation.blocks().get(b);
            if (block.streamOf(user) >= 0) {
                delaysByBlock.put(b, block.band().phasors(delaysM));
            }
        }
    }

    ComplexMatrix zeros() {
        return new ComplexMatrix(steering.rows(), delaysM.length);
    }

    /** Returns how many of the grid's paths share one resolution cell. */
    double redundancy() {
        return (double) steering.rows() / steering.columns();
    }

    /** Returns each path's inner product with a signal of antennas × slots, given for a block and the user's stream. */
    ComplexMatrix correlate(BiFunction<Integer, Integer, ComplexMatrix> signal) {
        ComplexMatrix byDelay = new ComplexMatrix(steering.columns(), delaysM.length);
        delaysByBlock.forEach((b, delays) -> byDelay.addProduct(
                signal.apply(b, observation.blocks().get(b).streamOf(user)),
                MatrixForm.PLAIN,
                delays,
                MatrixForm.ADJOINT));
        return ComplexMatrix.product(steering, MatrixForm.CONJUGATE, byDelay, MatrixForm.PLAIN);
    }

    /** Returns the channel of some gains as antennas × slots, for each block on which the user sends. */
    Map<Integer, ComplexMatrix> onBlocks(ComplexMatrix gains) {
        ComplexMatrix byDelay = byDelay(gains);
        Map<Integer, ComplexMatrix> channels = new TreeMap<>();
        delaysByBlock.forEach((b, delays) -> channels.put(b, byDelay.times(delays)));
        return channels;
    }

    /** Returns the channel of some gains as antennas × subcarriers. */
    ComplexMatrix onFullBand(ComplexMatrix gains) {
        return byDelay(gains).times(observation.fullBand().phasors(delaysM));
    }

    private ComplexMatrix byDelay(ComplexMatrix gains) {
        return ComplexMatrix.product(steering, MatrixForm.TRANSPOSE, gains, MatrixForm.PLAIN);
    }

    /** Returns the values' powers, averaged so many times with their neighbours' along each of the three axes. */
    double[][] smoothPowers(ComplexMatrix values, int passes) {
        double[][] powers = new double[values.rows()][values.columns()];
        for (int cell = 0; cell < powers.length; cell++) {
            Arrays.setAll(powers[cell], values.row(cell)::energy);
        }
        for (int pass = 0; pass < passes; pass++) {
            powers = acrossCells(acrossCells(powers, 1, width), width, powers.length / width);
            for (double[] row : powers) {
                double before = row[0];
                for (int l = 0; l < row.length; l++) {
                    double own = row[l];
                    row[l] = (before + 2 * own + row[Math.min(l + 1, row.length - 1)]) / 4;
                    before = own;
                }
            }
        }
        return powers;
    }

    /** Averages along an axis of directions, which is periodic. */
    private static double[][] acrossCells(double[][] powers, int step, int count) {
        double[][] means = new double[powers.length][powers[0].length];
        for (int cell = 0; cell < powers.length; cell++) {
            int place = cell / step % count;
            for (int lag = -1; lag <= 1; lag++) {
                double[] neighbour = powers[cell + step * (Math.floorMod(place + lag, count) - place)];
                RealCholesky.addScaled(means[cell], lag == 0 ? 0.5 : 0.25, neighbour, neighbour.length);
            }
        }
        return means;
    }
}

package org.isacbench.marginal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.numerics.signal.SignalBlock;
import org.isacbench.numerics.signal.SymbolPosterior;

/**
 * The score test of a new path for one user, in each direction and at each length: the gain that it would take, and
 * the log-likelihood that it would add.
 *
 * @param correlations cells × lengths of the residual's inner product with the path
 * @param energies for each cell, the part of the path's energy that the unknown data cannot absorb
 */
record ScoreMap(ComplexMatrix correlations, double[] energies, double noiseVariance) {
    private static final int PROBE_SLOTS = 12;

    /** Returns each user's map, from its first length on and for as many steps of its transform as given. */
    static List<ScoreMap> of(
            MarginalLikelihood likelihood,
            BeamGrid beams,
            List<DelayTransform> transforms,
            double[] firstM,
            int[] counts) {
        double[][] energies = energies(likelihood, beams);
        return IntStream.range(0, counts.length)
                .mapToObj(user -> new ScoreMap(
                        beams.steer(
                                counts[user] == 0
                                        ? new ComplexMatrix(
                                                likelihood
                                                        .observation()
                                                        .aperture()
                                                        .antennas(),
                                                0)
                                        : transforms
                                                .get(user)
                                                .apply(likelihood.residuals(), firstM[user], counts[user])),
                        energies[user],
                        likelihood.noiseVariance()))
                .toList();
    }

    double evidence(int cell, int length) {
        return correlations.row(cell).energy(length) / (energies[cell] * noiseVariance);
    }

    /** Returns the greatest evidence in a cell. */
    double mostEvidence(int cell) {
        ComplexVector row = correlations.row(cell);
        double most = 0;
        for (int length = 0; length < row.length(); length++) {
            most = Math.max(most, row.energy(length));
        }
        return most / (energies[cell] * noiseVariance);
    }

    Complex gain(int cell, int length) {
        return correlations.get(cell, length).times(1 / energies[cell]);
    }

    private static double[][] energies(MarginalLikelihood likelihood, BeamGrid beams) {
        Observation observation = likelihood.observation();
        int antennas = observation.aperture().antennas();
        double[][] energies = new double[observation.users()][beams.size()];
        for (double[] row : energies) {
            Arrays.fill(row, Double.MIN_NORMAL / Observation.LEAST_NOISE);
        }
        for (int b = 0; b < observation.blocks().size(); b++) {
            SignalBlock block = observation.blocks().get(b);
            double[] absorbed = block.hasData() ? absorbed(likelihood, b, beams) : new double[beams.size()];
            SymbolPosterior symbols = likelihood.symbols().get(b);
            for (int s = 0; s < block.streams(); s++) {
                int stream = s;
                double power = symbols.means().stream()
                        .mapToDouble(means -> means.row(stream).energy())
                        .sum();
                for (int cell = 0; cell < absorbed.length; cell++) {
                    energies[block.users()[s]][cell] += power * Math.max(0, antennas - absorbed[cell]);
                }
            }
        }
        return energies;
    }

    /** Returns aᴴ·H·γΣ·Hᴴ·a for each cell, averaged over a few slots. */
    private static double[] absorbed(MarginalLikelihood likelihood, int b, BeamGrid beams) {
        SignalBlock block = likelihood.observation().blocks().get(b);
        int[] slots = FisherScoring.spread(Math.min(PROBE_SLOTS, block.slots()), block.slots());
        List<ComplexMatrix> overlaps = likelihood.channels().get(b).stream()
                .map(channel -> beams.steer(new ComplexMatrix(
                                channel.rows(),
                                slots.length,
                                m -> channel.row(m).select(slots)))
                        .in(MatrixForm.ADJOINT))
                .toList();
        HermitianBatch covariance = likelihood.symbols().get(b).covariances().get(0);
        double[] absorbed = new double[beams.size()];
        for (int i = 0; i < slots.length; i++) {
            int probe = i;
            ComplexMatrix overlap = new ComplexMatrix(
                    block.streams(), beams.size(), a -> overlaps.get(a).row(probe));
            ComplexMatrix posterior = new ComplexMatrix(
                    block.streams(),
                    block.streams(),
                    a -> ComplexVector.of(IntStream.range(0, block.streams())
                            .mapToObj(c -> covariance.at(a, c).get(slots[probe]))
                            .toList()));
            RealCholesky.addScaled(
                    absorbed,
                    likelihood.noisePrecision() / slots.length,
                    overlap.dotColumns(posterior.times(overlap)).re,
                    absorbed.length);
        }
        return absorbed;
    }
}

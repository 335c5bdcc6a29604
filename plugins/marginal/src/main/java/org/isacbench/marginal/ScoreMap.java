package org.isacbench.marginal;

import java.util.ArrayList;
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
 * @param dopplersHz for each of these, the Doppler shift at which it is greatest; empty if only 0 was tried
 * @param energies for each cell, the part of the path's energy that the unknown data cannot absorb
 */
record ScoreMap(ComplexMatrix correlations, double[][] dopplersHz, double[] energies, double noiseVariance) {
    /** The share that data absorb varies little over the band, and only scales a proposal. */
    private static final int PROBE_SLOTS = 12;

    /** Returns each user's map, from its first length on and for as many steps of its transform as given. */
    static List<ScoreMap> of(
            MarginalLikelihood likelihood,
            BeamGrid beams,
            List<DelayTransform> transforms,
            double[] firstM,
            int[] counts) {
        double[][] energies = energies(likelihood, beams);
        double[] shiftsHz = dopplersToTry(likelihood.observation());
        List<ScoreMap> maps = new ArrayList<>();
        for (int user = 0; user < counts.length; user++) {
            ScoreMap map = new ScoreMap(
                    counts[user] == 0
                            ? new ComplexMatrix(beams.size(), 0)
                            : beams.steer(
                                    transforms.get(user).apply(likelihood.residuals(), 0, firstM[user], counts[user])),
                    new double[shiftsHz.length == 0 ? 0 : beams.size()][counts[user]],
                    energies[user],
                    likelihood.noiseVariance());
            for (int i = 0; i < shiftsHz.length && counts[user] > 0; i++) {
                map.keepGreater(
                        beams.steer(transforms
                                .get(user)
                                .apply(likelihood.residuals(), shiftsHz[i], firstM[user], counts[user])),
                        shiftsHz[i]);
            }
            maps.add(map);
        }
        return maps;
    }

    /** Returns the shifts besides 0, half a cell apart, that bring every shift within a quarter of a cell of one. */
    private static double[] dopplersToTry(Observation observation) {
        if (!observation.varies()) {
            return new double[0];
        }
        double stepHz = observation.dopplerCellHz() / 2;
        int side = (int) Math.min(
                observation.frame().symbols() - 1,
                Math.round(observation.frame().maxDopplerHz() / stepHz));
        return IntStream.rangeClosed(-side, side)
                .filter(i -> i != 0)
                .mapToDouble(i -> i * stepHz)
                .toArray();
    }

    private void keepGreater(ComplexMatrix others, double dopplerHz) {
        for (int cell = 0; cell < others.rows(); cell++) {
            for (int length = 0; length < others.columns(); length++) {
                if (others.row(cell).energy(length) > correlations.row(cell).energy(length)) {
                    correlations.row(cell).set(length, others.get(cell, length));
                    dopplersHz[cell][length] = dopplerHz;
                }
            }
        }
    }

    double dopplerHz(int cell, int length) {
        return dopplersHz.length == 0 ? 0 : dopplersHz[cell][length];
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

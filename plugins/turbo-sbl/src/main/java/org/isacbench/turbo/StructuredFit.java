package org.isacbench.turbo;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.receivers.grid.OfdmSymbol;
import org.isacbench.receivers.grid.PilotResidual;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.grid.ReceivedPower;
import org.isacbench.receivers.pilots.PilotWindow;
import org.isacbench.receivers.signal.DopplerBasis;

/** Learns each user's {@link KroneckerPrior} and channel from the pilots, one user after another. Data on top of a pilot count as noise. */
final class StructuredFit {
    private static final int LEAST_ROUNDS = 5;
    private static final int MOST_ROUNDS = 40;
    /** The rounds end once the noise falls by less than this share. */
    private static final double SETTLED = 0.03;
    /** The noise falls to no less than this share in a round, so that taps join in the order of their strength. */
    private static final double FASTEST_FALL = 0.2;
    /** The first noise where pilots are shared, over the power of a channel. */
    private static final double FIRST_INTERFERENCE = 4;
    /** The noise is never judged by fewer than this share of the samples, however many the gains have taken up. */
    private static final double LEAST_SPARE_SHARE = 0.1;

    private final ReceivedGrid grid;
    private final DopplerBasis basis;
    private final double channelPower;
    private final List<OfdmSymbol> symbols;
    private final List<ComplexMatrix> residuals;
    private final List<LearntChannel> channels;
    private final ComplexMatrix scratch;
    private double noiseVariance;

    private StructuredFit(ReceivedGrid grid, List<PilotWindow> windows) {
        this.grid = grid;
        scratch = grid.zeros();
        basis = grid.dopplerBasis();
        ReceivedPower power = grid.power();
        channelPower = power.channelPower();
        // At first the other users on a pilot are noise. A user that fitted down to the true noise would absorb them.
        noiseVariance = power.noiseVariance() + (sharesPilots(grid) ? FIRST_INTERFERENCE * channelPower : 0);
        symbols = grid.pilotSymbols();
        residuals = symbols.stream().map(symbol -> symbol.received().copy()).toList();
        channels = IntStream.range(0, grid.users())
                .mapToObj(user -> new LearntChannel(grid, user, windows.get(user)))
                .toList();
    }

    /** Fits the pilots, and lets the last argument end the work in every round. */
    static PilotFit of(ReceivedGrid grid, List<PilotWindow> windows, Runnable checkCancelled) {
        return new StructuredFit(grid, windows).run(checkCancelled);
    }

    private PilotFit run(Runnable checkCancelled) {
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            checkCancelled.run();
            for (int user = 0; user < grid.users(); user++) {
                update(user);
            }
            double before = noiseVariance;
            updateNoise();
            noiseVariance = Math.max(noiseVariance, FASTEST_FALL * before);
            if (round >= LEAST_ROUNDS && Math.abs(noiseVariance / before - 1) < SETTLED) {
                break;
            }
        }
        double freedom = channels.stream().mapToDouble(LearntChannel::freedom).sum();
        double residualEnergy = RealCholesky.dot(
                PilotResidual.left(grid, residuals).byElement(), grid.power().noiseShares());
        channels.forEach(LearntChannel::widenError);
        return new PilotFit(channels, noiseVariance, residualEnergy, freedom);
    }

    private static boolean sharesPilots(ReceivedGrid grid) {
        return IntStream.range(0, grid.users())
                .anyMatch(user -> grid.pilotElements().sharing(user).length > 0);
    }

    /** Updates one user against what the others leave, which separates users who share pilots. */
    private void update(int user) {
        LearntChannel channel = channels.get(user);
        ChannelEvidence evidence = new ChannelEvidence(grid, basis);
        ComplexMatrix precision =
                new ComplexMatrix(grid.antennas(), grid.antennas()).addToDiagonal(m -> 1 / noiseVariance);
        for (int t = 0; t < symbols.size(); t++) {
            ComplexVector pilots = symbols.get(t).pilots().row(user);
            double[] weights = noiseShares(symbols.get(t));
            ComplexVector matched = pilots.conjugate().scale(weights).scale(1 / noiseVariance);
            Arrays.setAll(weights, i -> weights[i] * pilots.energy(i));
            evidence.add(symbols.get(t).index(), residuals.get(t).timesColumns(matched), weights, precision);
        }
        addToResiduals(user, 1);
        channel.update(evidence, channel.window(), 1, 0);
        addToResiduals(user, -1);
    }

    private void addToResiduals(int user, double sign) {
        for (int t = 0; t < symbols.size(); t++) {
            ComplexVector pilots = symbols.get(t).pilots().row(user).copy().scale(sign);
            ComplexMatrix response = channels.get(user).response(symbols.get(t).index(), scratch);
            for (int m = 0; m < grid.antennas(); m++) {
                residuals.get(t).row(m).addProduct(pilots, response.row(m));
            }
        }
    }

    /** Returns, for each column, the noise's share of all that disturbs a pilot. */
    private double[] noiseShares(OfdmSymbol symbol) {
        double[] shares = new double[grid.width()];
        Arrays.setAll(shares, i -> noiseVariance / (noiseVariance + channelPower * symbol.dataPower(i)));
        return shares;
    }

    /** Where every pilot lies under data, the residual cannot show the noise, and the first estimate stays. */
    private void updateNoise() {
        PilotResidual residual = PilotResidual.left(grid, residuals);
        double energy = residual.energy();
        double samples = residual.samples();
        if (samples > 0) {
            double spare = samples
                    - channels.stream().mapToDouble(LearntChannel::freedom).sum();
            double lacking = Math.max(0, LEAST_SPARE_SHARE * samples - spare);
            noiseVariance = Math.max(
                    ReceivedGrid.LEAST_NOISE,
                    (energy + Math.min(lacking, LEAST_SPARE_SHARE * samples) * noiseVariance) / (spare + lacking));
        }
    }
}

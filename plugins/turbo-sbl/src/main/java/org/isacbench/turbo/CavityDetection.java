package org.isacbench.turbo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.signal.SymbolPosterior;
import org.isacbench.receivers.ChannelBelief;
import org.isacbench.receivers.ChannelEvidence;
import org.isacbench.receivers.DopplerBasis;
import org.isacbench.receivers.GridDetector;
import org.isacbench.receivers.OfdmSymbol;
import org.isacbench.receivers.ReceivedGrid;
import org.jspecify.annotations.Nullable;

/**
 * Detects the data, and turns them into evidence about the channels. Each resource element is detected with channels
 * from which its own part in the last update has been taken out, so that no decision confirms itself. This is the
 * Onsager correction of approximate message passing (Parker, Schniter and Cevher, 2014).
 */
final class CavityDetection {
    private final ReceivedGrid grid;
    private final DopplerBasis basis;
    private final GridDetector detector;
    private final int passes;
    /** The last derivative of the log-likelihood by the conjugate channel, at [symbol][user]. */
    private final @Nullable ComplexMatrix[][] slopes;

    /** The soft data, and what they and the pilots say of each user's channel. */
    record Outcome(GridDetector.Result result, List<ChannelEvidence> evidence) {}

    CavityDetection(ReceivedGrid grid, DopplerBasis basis, GridDetector detector, int passes) {
        this.grid = grid;
        this.basis = basis;
        this.detector = detector;
        this.passes = passes;
        slopes = new ComplexMatrix[grid.symbols().size()][grid.users()];
    }

    Outcome detect(List<? extends ChannelBelief> channels, double noiseVariance) {
        List<ChannelEvidence> evidence = channels.stream()
                .map(channel -> new ChannelEvidence(grid, basis))
                .toList();
        List<SymbolPosterior> symbols = new ArrayList<>();
        double misfit = 0;
        double samples = 0;
        for (int t = 0; t < grid.symbols().size(); t++) {
            OfdmSymbol symbol = grid.symbols().get(t);
            List<ComplexMatrix> errors = channels.stream()
                    .map(channel -> channel.errorCovariance(symbol.index()))
                    .toList();
            List<ComplexMatrix> responses = new ArrayList<>();
            for (int user = 0; user < grid.users(); user++) {
                responses.add(without(slopes[t][user], channels.get(user).response(symbol.index()), errors.get(user)));
            }
            GridDetector.Detection detection = detector.detect(symbol, responses, errors, noiseVariance, passes);
            symbols.add(detection.symbols());
            misfit += detection.misfit();
            samples += (double) symbol.elements() * grid.antennas();
            for (int user = 0; user < grid.users(); user++) {
                ComplexMatrix slope = slope(detection, user);
                slopes[t][user] = slope;
                ComplexVector means = detection.symbols().means().get(0).row(user);
                double[] weights = new double[grid.width()];
                Arrays.setAll(weights, means::energy);
                evidence.get(user).add(symbol.index(), slope, weights, detection.precision());
            }
        }
        return new Outcome(new GridDetector.Result(symbols, noiseVariance, misfit / samples), evidence);
    }

    /** An element has moved the mean by the error's covariance times its slope. */
    private static ComplexMatrix without(@Nullable ComplexMatrix slope, ComplexMatrix response, ComplexMatrix error) {
        return slope == null
                ? response
                : response.copy().addProduct(error.copy().scale(-1), MatrixForm.PLAIN, slope, MatrixForm.PLAIN);
    }

    /** Returns C⁻¹·(y·⟨conj(x_k)⟩ - Σ_j h_j·⟨conj(x_k)·x_j⟩) for user k, by Fisher's identity. */
    static ComplexMatrix slope(GridDetector.Detection detection, int user) {
        SymbolPosterior symbols = detection.symbols();
        ComplexMatrix slope = detection
                .received()
                .timesColumns(symbols.means().get(0).row(user).conjugate());
        for (int other = 0; other < detection.channels().size(); other++) {
            ComplexVector moment = symbols.moments().at(user, other).copy().scale(-1);
            for (int m = 0; m < slope.rows(); m++) {
                slope.row(m).addProduct(moment, detection.channels().get(other).row(m));
            }
        }
        return slope;
    }
}

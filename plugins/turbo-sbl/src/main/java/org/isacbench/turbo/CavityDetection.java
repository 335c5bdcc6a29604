package org.isacbench.turbo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.grid.GridDetector;
import org.isacbench.receivers.grid.OfdmSymbol;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.signal.DopplerBasis;
import org.isacbench.receivers.signal.SymbolPosterior;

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
    private final ComplexMatrix[][] slopes;

    private final List<ComplexMatrix> responses;
    private boolean hasSlopes;

    /** The soft data, and what they and the pilots say of each user's channel. */
    record Outcome(GridDetector.Result result, List<ChannelEvidence> evidence) {}

    CavityDetection(ReceivedGrid grid, DopplerBasis basis, GridDetector detector, int passes) {
        this.grid = grid;
        this.basis = basis;
        this.detector = detector;
        this.passes = passes;
        slopes = new ComplexMatrix[grid.symbols().size()][grid.users()];
        for (ComplexMatrix[] ofSymbol : slopes) {
            Arrays.setAll(ofSymbol, user -> grid.zeros());
        }
        responses =
                IntStream.range(0, grid.users()).mapToObj(user -> grid.zeros()).toList();
    }

    /** Gathers no evidence in the last round, which only needs the data. */
    Outcome detect(List<LearntChannel> channels, double noiseVariance, boolean isLast) {
        List<ChannelEvidence> evidence = channels.stream()
                .map(channel -> new ChannelEvidence(grid, basis))
                .toList();
        List<SymbolPosterior> symbols = new ArrayList<>();
        double misfit = 0;
        double samples = 0;
        List<ComplexMatrix> errors = List.of();
        for (int t = 0; t < grid.symbols().size(); t++) {
            OfdmSymbol symbol = grid.symbols().get(t);
            if (t == 0 || grid.varies()) {
                errors = channels.stream()
                        .map(channel -> channel.errorCovariance(symbol.index()))
                        .toList();
            }
            for (int user = 0; user < grid.users(); user++) {
                ComplexMatrix response = channels.get(user).response(symbol.index(), responses.get(user));
                if (hasSlopes) {
                    // An element has moved the mean by the error's covariance times its slope.
                    response.addProduct(
                            errors.get(user).copy().scale(-1), MatrixForm.PLAIN, slopes[t][user], MatrixForm.PLAIN);
                }
            }
            GridDetector.Detection detection = detector.detect(symbol, responses, errors, noiseVariance, passes);
            symbols.add(detection.symbols());
            misfit += detection.misfit();
            samples += (double) symbol.elements() * grid.antennas();
            for (int user = 0; !isLast && user < grid.users(); user++) {
                ComplexMatrix slope = slope(detection, user, slopes[t][user]);
                ComplexVector means = detection.symbols().means().get(0).row(user);
                double[] weights = new double[grid.width()];
                Arrays.setAll(weights, means::energy);
                evidence.get(user).add(symbol.index(), slope, weights, detection.precision());
            }
        }
        hasSlopes = true;
        return new Outcome(new GridDetector.Result(grid.blocks(), symbols, noiseVariance, misfit / samples), evidence);
    }

    /** Overwrites a matrix with C⁻¹·(y·⟨conj(x_k)⟩ - Σ_j h_j·⟨conj(x_k)·x_j⟩) for user k, by Fisher's identity. */
    static ComplexMatrix slope(GridDetector.Detection detection, int user, ComplexMatrix slope) {
        SymbolPosterior symbols = detection.symbols();
        ComplexVector mean = symbols.means().get(0).row(user);
        List<ComplexVector> moments = IntStream.range(0, detection.channels().size())
                .mapToObj(other -> symbols.moments().at(user, other).copy().scale(-1))
                .toList();
        for (int m = 0; m < slope.rows(); m++) {
            ComplexVector row = slope.row(m)
                    .clear()
                    .addConjugateProduct(mean, detection.received().row(m));
            for (int other = 0; other < moments.size(); other++) {
                row.addProduct(
                        moments.get(other), detection.channels().get(other).row(m));
            }
        }
        return slope;
    }
}

package org.isacbench.numerics.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.signal.Detector;
import org.isacbench.numerics.signal.Dictionary;
import org.isacbench.numerics.signal.GramMatrices;
import org.isacbench.numerics.signal.MatchedFilter;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.numerics.signal.SignalBlock;
import org.isacbench.numerics.signal.SymbolPosterior;

/**
 * The variational posteriors of the gains α, the symbols x and the noise precision γ. The gains' precisions come
 * from the caller's prior. The posteriors factorise as in Eq. (22), Eq. (23) and Eq. (24), and no update raises the
 * variational objective of Eq. (21).
 */
public final class BilinearVbi {
    private Dictionary dictionary;
    private ComplexVector gains;
    private double[] variances;
    private List<Dictionary.Response> responses;
    private List<SymbolPosterior> symbols;
    private double[] columnEnergies;
    private double noisePrecision;

    /** Starts with the symbols at the pilots, and the gains certain. */
    public BilinearVbi(Dictionary dictionary, ComplexVector gains, double noisePrecision) {
        this.dictionary = dictionary;
        this.gains = gains;
        this.noisePrecision = noisePrecision;
        variances = new double[dictionary.size()];
        responses = dictionary.respond(gains);
        symbols = SymbolPosterior.pilotsOf(dictionary.observation());
        columnEnergies = GramMatrices.columnEnergies(dictionary.observation(), symbols);
    }

    /** Changes the rays and their gains, on the same observation. */
    public void replace(Dictionary moved, ComplexVector movedGains) {
        if (moved.size() != dictionary.size()) {
            variances = new double[moved.size()];
        }
        dictionary = moved;
        gains = movedGains;
        responses = moved.respond(movedGains);
    }

    /** Updates q(α) of Eq. (28) by the exact inverse, given the precisions ⟨ρ⟩. */
    public void updateGainsExactly(double[] precisions) {
        updateGainVariances(precisions);
        solveOn(IntStream.range(0, dictionary.size()).toArray(), precisions);
    }

    /** Sets the gains' variances to the reciprocals of the diagonal of W, Eq. (26). */
    public void updateGainVariances(double[] precisions) {
        Arrays.setAll(variances, p -> 1 / (precisions[p] + information(p)));
    }

    /** Sets the gains' means, given the dictionary's responses to them. */
    public void setGains(ComplexVector means, List<Dictionary.Response> theirResponses) {
        gains = means;
        responses = theirResponses;
    }

    /** Sets the gains to the subspace-constrained inverse, Eq. (29): the posterior mean if all others were 0. */
    public void solveOn(int[] support, double[] precisions) {
        ComplexMatrix normal = GramMatrices.of(dictionary, support, symbols)
                .addToDiagonal(i -> precisions[support[i]] / noisePrecision);
        ComplexVector solution =
                new ComplexCholesky(normal).solve(dictionary.correlate(symbols).select(support));
        gains = new ComplexVector(dictionary.size()).setAll(support, solution);
        responses = dictionary.respond(gains);
    }

    /** Returns ⟨‖y - Hx‖²⟩ - ‖y‖² over all blocks. */
    public static double misfit(List<Dictionary.Response> responses, List<SymbolPosterior> symbols) {
        double sum = 0;
        for (int b = 0; b < responses.size(); b++) {
            sum += responses.get(b).matched().misfit(symbols.get(b));
        }
        return sum;
    }

    /** Updates q(x), Eq. (37). */
    public void updateData(Detector detector) {
        Observation observation = dictionary.observation();
        double[] errors = errorPowers();
        List<SymbolPosterior> updated = new ArrayList<>(symbols);
        for (int b = 0; b < updated.size(); b++) {
            SignalBlock block = observation.blocks().get(b);
            if (block.hasData()) {
                MatchedFilter expected = responses
                        .get(b)
                        .matched()
                        .withUncertainty(s -> observation.aperture().antennas() * errors[block.users()[s]]);
                updated.set(b, detector.detect(block, expected, noisePrecision, symbols.get(b)));
            }
        }
        symbols = updated;
        columnEnergies = GramMatrices.columnEnergies(observation, symbols);
    }

    /**
     * Updates q(γ), Eq. (38), by Eq. (39). Its prior is flat except that it keeps the variance above
     * {@link Observation#LEAST_NOISE}.
     */
    public void updateNoise() {
        Observation observation = dictionary.observation();
        double residual = Math.max(0, observation.energy() + misfit(responses, symbols));
        double[] errors = errorPowers();
        for (int user = 0; user < errors.length; user++) {
            residual += errors[user] * columnEnergies[user];
        }
        noisePrecision = 1 / (residual / Math.max(1, observation.samples()) + Observation.LEAST_NOISE);
    }

    /** Returns the posterior variance of each user's channel on one antenna and subcarrier. */
    public double[] errorPowers() {
        double[] errors = new double[columnEnergies.length];
        for (int p = 0; p < variances.length; p++) {
            errors[dictionary.rays().get(p).user()] += variances[p];
        }
        return errors;
    }

    /** Returns each column's inner product with the residual. */
    public ComplexVector residualCorrelation() {
        return dictionary.correlateResidual(symbols, responses);
    }

    /** Returns the precision with which the signal alone gives a gain: ⟨γ⟩ times its column's energy. */
    public double information(int ray) {
        return userInformation(dictionary.rays().get(ray).user());
    }

    /** Returns the {@link #information} of any of a user's rays. */
    public double userInformation(int user) {
        return noisePrecision * columnEnergies[user];
    }

    /** Returns ⟨|α|²⟩. */
    public double[] gainEnergies() {
        double[] energies = new double[variances.length];
        Arrays.setAll(energies, p -> gains.energy(p) + variances[p]);
        return energies;
    }

    public Dictionary dictionary() {
        return dictionary;
    }

    /** Returns the gains' posterior variances; not a copy. */
    public double[] gainVariances() {
        return variances;
    }

    public ComplexVector gains() {
        return gains;
    }

    public List<Dictionary.Response> responses() {
        return responses;
    }

    public List<SymbolPosterior> symbols() {
        return symbols;
    }

    public double noisePrecision() {
        return noisePrecision;
    }
}

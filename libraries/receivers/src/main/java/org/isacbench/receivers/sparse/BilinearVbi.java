package org.isacbench.receivers.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.detection.MatchedFilter;
import org.isacbench.receivers.paths.ChannelResponse;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.paths.GramMatrices;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

/**
 * The variational posteriors of the gains α, the symbols x and the noise precision γ. The gains' precisions come
 * from the caller's prior. The posteriors factorise as in Eq. (22), Eq. (23) and Eq. (24), and no update raises the
 * variational objective of Eq. (21).
 */
public final class BilinearVbi {
    private Dictionary dictionary;
    private ComplexVector gains;
    private double[] variances;
    private ChannelResponse response;
    private List<SymbolPosterior> symbols;
    private Scratch symbolStorage = new Scratch();
    private double[] columnEnergies;
    private double noisePrecision;

    /** Starts with the symbols at the pilots, and the gains certain. */
    public BilinearVbi(Dictionary dictionary, ComplexVector gains, double noisePrecision) {
        this.dictionary = dictionary;
        this.gains = gains;
        this.noisePrecision = noisePrecision;
        variances = new double[dictionary.size()];
        response = dictionary.respond(gains);
        symbols = SymbolPosterior.pilotsOf(dictionary.observation());
        columnEnergies = GramMatrices.columnEnergies(dictionary.observation(), symbols);
    }

    /** Changes the rays and their gains, on the same observation. */
    public void replace(Dictionary moved, ComplexVector movedGains) {
        if (moved.size() != dictionary.size()) {
            variances = new double[moved.size()];
        }
        dictionary = moved;
        setGains(movedGains);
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

    /** Sets the gains' means. */
    public void setGains(ComplexVector means) {
        gains = means;
        response.close();
        response = dictionary.respond(means);
    }

    /** Moves the gains' means along a direction, given the dictionary's response to it. */
    public void moveGains(double size, ComplexVector direction, ChannelResponse along) {
        gains = gains.copy().addScaled(size, direction);
        response.addScaled(size, along);
    }

    /** Means of the gains, with their {@link #meanCost}. */
    public record Solution(ComplexVector gains, double cost) {}

    /** Returns the subspace-constrained inverse, Eq. (29): the posterior mean if all other gains were 0. */
    public Solution solutionOn(int[] support, double[] precisions) {
        try (Scratch scratch = dictionary.observation().scratch()) {
            ComplexMatrix normal = GramMatrices.of(dictionary, support, symbols, scratch)
                    .addToDiagonal(i -> precisions[support[i]] / noisePrecision);
            ComplexVector correlation = dictionary.correlate(symbols, support);
            ComplexVector solution = new ComplexCholesky(normal).solve(correlation);
            return new Solution(
                    new ComplexVector(dictionary.size()).setAll(support, solution),
                    -noisePrecision * solution.dot(correlation).re());
        }
    }

    /** Sets the gains to {@link #solutionOn} a support. */
    public void solveOn(int[] support, double[] precisions) {
        setGains(solutionOn(support, precisions).gains());
    }

    /** Returns φ(μ) = μᴴWμ - 2·Re(μᴴb) of Eq. (26), for the present means. */
    public double meanCost(double[] precisions) {
        double cost = noisePrecision * response.misfit(symbols);
        for (int p = 0; p < precisions.length; p++) {
            cost += precisions[p] * gains.energy(p);
        }
        return cost;
    }

    /** Updates q(x), Eq. (37). */
    public void updateData(Detector detector) {
        Observation observation = dictionary.observation();
        double[] errors = errorPowers();
        Scratch storage = observation.scratch();
        List<SymbolPosterior> updated = new ArrayList<>(symbols);
        for (int b = 0; b < updated.size(); b++) {
            SignalBlock block = observation.blocks().get(b);
            if (block.hasData()) {
                MatchedFilter expected = response.matched(b)
                        .withUncertainty(s -> observation.aperture().antennas() * errors[block.users()[s]]);
                updated.set(b, detector.detect(block, expected, noisePrecision, symbols.get(b), storage));
            }
        }
        symbols = updated;
        symbolStorage.close();
        symbolStorage = storage;
        columnEnergies = GramMatrices.columnEnergies(observation, symbols);
    }

    /**
     * Updates q(γ), Eq. (38), by Eq. (39). Its prior is flat except that it keeps the variance above
     * {@link Observation#LEAST_NOISE}.
     */
    public void updateNoise() {
        Observation observation = dictionary.observation();
        double residual = Math.max(0, observation.energy() + response.misfit(symbols));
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
        return response.correlateResidual(symbols);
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

    /** Returns the channel of the means, which lasts until they change. */
    public ChannelResponse response() {
        return response;
    }

    /** Returns q(x), which lasts until the next {@link #updateData}. */
    public List<SymbolPosterior> symbols() {
        return symbols;
    }

    public double noisePrecision() {
        return noisePrecision;
    }
}

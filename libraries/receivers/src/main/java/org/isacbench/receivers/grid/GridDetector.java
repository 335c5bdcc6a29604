package org.isacbench.receivers.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Modulation;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.detection.Detector;
import org.isacbench.receivers.detection.EstimateAssembly;
import org.isacbench.receivers.detection.ExpectationPropagation;
import org.isacbench.receivers.detection.GaussianDetector;
import org.isacbench.receivers.detection.MatchedFilter;
import org.isacbench.receivers.detection.QamDetector;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

/**
 * Detects the data of a {@link ReceivedGrid}, a symbol at a time. The channels' errors count as noise, with their
 * covariance across the antennas, so that the soft bits are no surer than the channels allow.
 */
public final class GridDetector {
    public static final Parameter<String> DETECTOR = Parameter.choice(
            "detector",
            List.of("ep", "lmmse"),
            "For QAM data: expectation propagation, or linear MMSE with soft demapping");

    /** Detection is repeated with more noise if the residual is greater than expected by this factor. */
    private static final double TOLERATED_MISFIT = 1.03;

    private static final int MOST_CALIBRATIONS = 12;
    private static final double MOST_BOLDNESS = 3;
    /** With this many columns, the kernels spend their time on arithmetic. */
    private static final int FULL_ROW = 64;

    private final ReceivedGrid grid;
    private final DecoderFeedback feedback;
    private List<ComplexMatrix> weighted = List.of();
    /** In the last detection of the whole grid, the harmonic mean variance of the noise and the channels' errors. */
    private double disturbance;

    private ComplexMatrix received = new ComplexMatrix(0, 0);

    /**
     * One symbol's detection. The next one overwrites its channels and its received signal.
     *
     * @param precision the inverse covariance of the noise and the channels' errors
     * @param channels each user's response times that precision
     * @param received the received signal times that precision
     * @param misfit the expected residual energy in units of that covariance; antennas × elements if all is as believed
     */
    public record Detection(
            SymbolPosterior symbols,
            ComplexMatrix precision,
            List<ComplexMatrix> channels,
            ComplexMatrix received,
            double misfit) {}

    public GridDetector(ReceivedGrid grid) {
        this.grid = grid;
        feedback = new DecoderFeedback(grid);
    }

    /** Returns the passes of {@link ExpectationPropagation} that the {@link #DETECTOR} stands for. */
    public static int passes(Settings settings) {
        return settings.get(DETECTOR).equals("ep") ? ExpectationPropagation.PASSES : 1;
    }

    public DecoderFeedback feedback() {
        return feedback;
    }

    /** Detects one symbol, given each user's response and error covariance there. */
    public Detection detect(
            OfdmSymbol symbol,
            List<ComplexMatrix> responses,
            List<ComplexMatrix> errors,
            double noiseVariance,
            int passes) {
        ComplexMatrix covariance =
                new ComplexMatrix(grid.antennas(), grid.antennas()).addToDiagonal(m -> noiseVariance);
        for (int user = 0; user < grid.users(); user++) {
            covariance.addScaled(symbol.energySent(user) / symbol.elements(), errors.get(user));
        }
        ComplexMatrix precision = new ComplexCholesky(covariance).inverse();
        int columns = symbol.block().slots();
        if (received.columns() != columns) {
            received = new ComplexMatrix(grid.antennas(), columns);
            weighted = responses.stream().map(ComplexMatrix::copy).toList();
        }
        for (int user = 0; user < grid.users(); user++) {
            weighted.get(user).clear().addProduct(precision, MatrixForm.PLAIN, responses.get(user), MatrixForm.PLAIN);
        }
        received.clear().addProduct(precision, MatrixForm.PLAIN, symbol.received(), MatrixForm.PLAIN);
        SignalBlock block = symbol.block();
        MatchedFilter matched = MatchedFilter.of(weighted, responses, block.received());
        SymbolPosterior symbols = SymbolPosterior.exactly(block.pilots());
        if (block.hasData()) {
            Modulation modulation = grid.frame().modulation();
            Detector detector = modulation == Modulation.GAUSSIAN
                    ? new GaussianDetector(true)
                    : new QamDetector(modulation, passes, feedback.priors(symbol));
            symbols = detector.detect(block, matched, 1, symbols);
        }
        double energy = Arrays.stream(received.dotColumns(symbol.received()).re).sum();
        return new Detection(symbols, precision, weighted, received, energy + matched.misfit(symbols));
    }

    /** The symbols of a whole grid, block by block, and the noise variance with which they were found. */
    public record Result(
            List<SignalBlock> blocks, List<SymbolPosterior> symbols, double noiseVariance, double misfit) {}

    /** Detects every symbol. The misfit is 1 if the data's residual is as great as the beliefs expect. */
    public Result detect(List<? extends ChannelBelief> channels, double noiseVariance, int passes) {
        List<SymbolPosterior> symbols = new ArrayList<>();
        double misfit = 0;
        double samples = grid.dataSamples();
        double precision = 0;
        List<OfdmSymbol> runs = runs();
        List<ComplexMatrix> responses = List.of();
        List<ComplexMatrix> errors = List.of();
        for (OfdmSymbol symbol : runs) {
            if (symbol.hasData()) {
                if (responses.isEmpty() || grid.varies()) {
                    responses = channels.stream()
                            .map(channel -> channel.response(symbol.index()))
                            .toList();
                    errors = channels.stream()
                            .map(channel -> channel.errorCovariance(symbol.index()))
                            .toList();
                }
                Detection detection =
                        detect(symbol, repeated(responses, symbol.block().slots()), errors, noiseVariance, passes);
                symbols.add(detection.symbols);
                misfit += detection.misfit;
                precision += symbol.elements() * detection.precision.trace();
            } else {
                symbols.add(SymbolPosterior.exactly(symbol.block().pilots()));
            }
        }
        disturbance = samples / precision;
        return new Result(
                runs.stream().map(OfdmSymbol::block).toList(),
                symbols,
                noiseVariance,
                samples > 0 ? misfit / samples : 1);
    }

    /**
     * Returns the grid's symbols. The kernels run along the columns, so on a narrow band with a constant channel,
     * symbols that are alike lie side by side as one. A decoder needs them apart.
     */
    private List<OfdmSymbol> runs() {
        if (grid.varies() || grid.frame().layout().code().isPresent() || 2 * grid.width() > FULL_ROW) {
            return grid.symbols();
        }
        List<OfdmSymbol> symbols = grid.symbols();
        List<OfdmSymbol> runs = new ArrayList<>();
        for (int from = 0, to; from < symbols.size(); from = to) {
            to = from + 1;
            while (to < symbols.size()
                    && (to - from) * grid.width() < FULL_ROW
                    && symbols.get(to).isLike(symbols.get(from))) {
                to++;
            }
            runs.add(OfdmSymbol.joined(symbols.subList(from, to)));
        }
        return runs;
    }

    private List<ComplexMatrix> repeated(List<ComplexMatrix> responses, int columns) {
        return columns == grid.width()
                ? responses
                : responses.stream()
                        .map(response ->
                                ComplexMatrix.sideBySide(Collections.nCopies(columns / grid.width(), response)))
                        .toList();
    }

    /** Detects, and takes what the channels then fail to explain as further noise. */
    public Result detectCalibrated(List<? extends ChannelBelief> channels, double noiseVariance, int passes) {
        Result result = detect(channels, noiseVariance, passes);
        // Chance alone moves the misfit of a small frame further.
        double tolerated = TOLERATED_MISFIT + 2 / Math.sqrt(grid.dataSamples());
        double boldness = 1;
        for (int round = 0; round < MOST_CALIBRATIONS && result.misfit > tolerated; round++) {
            double excess = result.misfit - 1;
            result = detect(channels, result.noiseVariance + boldness * excess * disturbance, passes);
            // Softer decisions leave more residual, so a step falls short; the secant says by how much.
            boldness = Math.min(
                    MOST_BOLDNESS, boldness * excess / Math.max(excess / MOST_BOLDNESS, excess - (result.misfit - 1)));
        }
        return result;
    }

    /**
     * Starts an estimate in the frame's units.
     *
     * @param channels for each user, what gives its response in a symbol: antennas × all the frame's subcarriers
     */
    public Estimate.Builder estimate(List<IntFunction<ComplexMatrix>> channels, Result result) {
        List<ComplexCube> cubes = IntStream.range(
                        0, grid.varies() ? grid.frame().symbols() : 1)
                .mapToObj(symbol -> cube(channels, symbol))
                .toList();
        return estimateWith(cubes, result);
    }

    /** Starts an estimate from a channel in the frame's units: one cube, or one for each symbol. */
    public Estimate.Builder estimateWith(List<ComplexCube> channel, Result result) {
        return EstimateAssembly.of(grid.frame(), result.blocks, channel, feedback.withConfirmedBits(result.symbols))
                .noiseVariance(result.noiseVariance * grid.scale() * grid.scale());
    }

    private ComplexCube cube(List<IntFunction<ComplexMatrix>> channels, int symbol) {
        ComplexCube.Builder cube = ComplexCube.builder(grid.frame().channelShape());
        ComplexVector line = new ComplexVector(grid.antennas());
        for (int user = 0; user < grid.users(); user++) {
            ComplexMatrix response = channels.get(user).apply(symbol);
            for (int n = 0; n < response.columns(); n++) {
                for (int m = 0; m < line.length(); m++) {
                    line.re[m] = grid.scale() * response.row(m).re[n];
                    line.im[m] = grid.scale() * response.row(m).im[n];
                }
                cube.setRow(user, n, line.re, line.im);
            }
        }
        return cube.build();
    }
}

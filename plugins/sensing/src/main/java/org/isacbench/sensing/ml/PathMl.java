package org.isacbench.sensing.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Settings;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.grid.GridDetector;
import org.isacbench.receivers.grid.OfdmSymbol;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.isacbench.sensing.SensingProvider;
import org.isacbench.sensing.scan.SearchRegion;
import org.isacbench.sensing.scan.Steering;

/**
 * path-ml on one frame. Known symbols need one search. Unknown data are detected with the pilots' paths first; then the
 * search and the detection take turns, which is expectation-maximisation with the data as the hidden variables.
 */
final class PathMl {
    /** Bins in a cell of delay and of Doppler shift, whose peaks are interpolated, and beams in a cell of u and of v. */
    static final double OVERSAMPLING = 2;

    private static final double BEAM_OVERSAMPLING = 3;
    /** The rounds end when the noise variance falls by less than this share, and no path came or went. */
    private static final double SETTLED = 0.002;
    /** The channel is left out of an estimate if it has more values than this. */
    private static final long LARGEST_CHANNEL = 1 << 26;

    private final EstimationRequest request;
    private final ReceivedGrid grid;
    private final Settings settings;
    private final Steering steering;
    private final Pursuit pursuit;
    private final Oscillators oscillators;
    private final GridDetector detector;

    PathMl(EstimationRequest request, ReceivedGrid grid, Settings settings) {
        this.request = request;
        this.grid = grid;
        this.settings = settings;
        steering = new Steering(grid.frame(), BEAM_OVERSAMPLING);
        pursuit = new Pursuit(
                IntStream.range(0, grid.users())
                        .mapToObj(user -> SearchRegion.of(grid, user, steering, OVERSAMPLING))
                        .toList(),
                grid.frame().minDopplerHz(),
                settings.get(SensingProvider.FALSE_ALARMS),
                settings.get(PathMlProvider.MAX_PATHS),
                request::checkCancelled);
        oscillators = new Oscillators(grid);
        detector = new GridDetector(grid);
    }

    static List<SymbolPosterior> pilots(ReceivedGrid grid) {
        return grid.blocks().stream()
                .map(block -> SymbolPosterior.exactly(block.pilots()))
                .toList();
    }

    Estimate run() {
        boolean hasData = grid.symbols().stream().anyMatch(OfdmSymbol::hasData);
        List<SymbolPosterior> symbols = hasData ? firstDetection() : pilots(grid);
        PathFit fit = search(symbols, List.of());
        int mostRounds = hasData || oscillators.drift() ? settings.get(PathMlProvider.MAX_ROUNDS) : 1;
        int round = 1;
        for (boolean settled = false; round < mostRounds && !settled; round++) {
            boolean decodes = hasData && detector.feedback().isUseful();
            if (decodes) {
                detector.feedback().decode(symbols);
            }
            symbols = hasData ? detect(channels(fit), fit.noiseVariance()) : symbols;
            PathFit next = search(symbols, fit.atoms());
            settled = next.size() == fit.size()
                    && next.noiseVariance() > (1 - SETTLED) * fit.noiseVariance()
                    && !(decodes && detector.feedback().isUseful());
            fit = next;
        }
        symbols = hasData ? detect(channels(fit), fit.noiseVariance()) : symbols;
        List<PropagationPath> paths = pursuit.reported(fit, observedShares(fit, symbols));
        warn(fit, paths);
        return (hasData ? withData(fit, symbols) : Estimate.partial())
                .paths(paths)
                .noiseVariance(fit.noiseVariance() * grid.scale() * grid.scale())
                .iterations(round)
                .build();
    }

    private List<SymbolPosterior> firstDetection() {
        PilotStart start =
                new PilotStart(grid, steering, settings.get(PathMlProvider.MAX_PATHS), request::checkCancelled);
        return detect(start::response, start.noiseVariance());
    }

    private PathFit search(List<SymbolPosterior> symbols, List<Atom> start) {
        Evidence evidence = oscillators.follow(symbols, start, grid.frame().minDopplerHz() > 0);
        if (evidence.hasClutter && evidence.samples() < 1) {
            throw new InvalidInputException(
                    "min_doppler_hz asks to remove what stands still, but no subcarrier is used in"
                            + " more symbols than it has users, so nothing would be left; send more symbols, or leave it out");
        }
        return pursuit.search(evidence, start);
    }

    /**
     * Returns the share of each path's information that the data's uncertainty leaves (Louis, 1982). What arrives along a
     * user's channel can be taken for other symbols, and the search, which holds the symbols' moments fixed, overrates it.
     */
    private double[] observedShares(PathFit fit, List<SymbolPosterior> symbols) {
        double[] shares = new double[fit.size()];
        Arrays.fill(shares, 1);
        double noise = Math.max(ReceivedGrid.LEAST_NOISE, fit.noiseVariance());
        Channels channels = channels(fit);
        ComplexMatrix arrivals = new ComplexMatrix(fit.size(), grid.antennas(), fit::antennaGains);
        for (int t = 0; t < symbols.size(); t++) {
            List<ComplexMatrix> heard = new ArrayList<>();
            for (int user = 0; grid.symbols().get(t).hasData() && user < grid.users(); user++) {
                heard.add(ComplexMatrix.product(
                        arrivals, MatrixForm.CONJUGATE, channels.response(user, t), MatrixForm.PLAIN));
            }
            HermitianBatch covariance = symbols.get(t).covariances().get(0);
            for (int i = 0; i < shares.length; i++) {
                int user = fit.atom(i).user();
                ComplexVector doubt = new ComplexVector(grid.width());
                for (int k = 0; k < heard.size(); k++) {
                    for (int j = 0; j < heard.size(); j++) {
                        doubt.addConjugateProduct(
                                heard.get(j).row(i), heard.get(k).row(i).times(covariance.at(k, j)));
                    }
                }
                shares[i] -= symbols.get(t).moments().at(user, user).dot(doubt).re()
                        / (noise * arrivals.row(i).energy() * fit.evidence.sent(user));
            }
        }
        Arrays.setAll(shares, i -> Math.max(shares[i], pilotShare(fit.atom(i).user())));
        return shares;
    }

    private double pilotShare(int user) {
        return grid.symbols().stream()
                        .mapToDouble(symbol -> symbol.pilots().row(user).energy())
                        .sum()
                / Arrays.stream(grid.energySent(user)).sum();
    }

    /** Gives a user's response in one of the grid's symbols, antennas × columns. */
    private interface Channels {
        ComplexMatrix response(int user, int t);
    }

    private Channels channels(PathFit fit) {
        FittedChannel channel = new FittedChannel(fit);
        List<ComplexVector> turns = oscillators.turns();
        return (user, t) -> {
            ComplexMatrix response = channel.response(user, t);
            return new ComplexMatrix(
                    grid.antennas(),
                    grid.width(),
                    m -> new ComplexVector(grid.width())
                            .addScaled(turns.get(user).get(t), response.row(m)));
        };
    }

    private List<SymbolPosterior> detect(Channels channels, double noiseVariance) {
        List<ComplexMatrix> errors =
                Collections.nCopies(grid.users(), new ComplexMatrix(grid.antennas(), grid.antennas()));
        List<SymbolPosterior> symbols = new ArrayList<>();
        for (OfdmSymbol symbol : grid.symbols()) {
            request.checkCancelled();
            int t = symbols.size();
            symbols.add(
                    symbol.hasData()
                            ? detector.detect(
                                            symbol,
                                            IntStream.range(0, grid.users())
                                                    .mapToObj(user -> channels.response(user, t))
                                                    .toList(),
                                            errors,
                                            Math.max(ReceivedGrid.LEAST_NOISE, noiseVariance),
                                            GridDetector.passes(settings))
                                    .symbols()
                            : SymbolPosterior.exactly(symbol.block().pilots()));
        }
        return symbols;
    }

    /** The channel is left out unless the grid's symbols and columns are all of the frame's. */
    private Estimate.Builder withData(PathFit fit, List<SymbolPosterior> symbols) {
        Frame frame = grid.frame();
        Channels channels = channels(fit);
        GridDetector.Result result = new GridDetector.Result(grid.blocks(), symbols, fit.noiseVariance(), 1);
        if (grid.symbols().size() == frame.symbols()
                && grid.width() == frame.subcarriers()
                && (long) frame.symbols() * frame.channelShape().size() <= LARGEST_CHANNEL
                && (grid.varies() || !oscillators.drift())) {
            return detector.estimate(
                    IntStream.range(0, grid.users())
                            .<IntFunction<ComplexMatrix>>mapToObj(user -> t -> channels.response(user, t))
                            .toList(),
                    result);
        }
        Estimate detected = detector.estimateWith(List.of(ComplexCube.zeros(frame.channelShape())), result)
                .build();
        Estimate.Builder estimate = Estimate.partial().data(detected.data());
        detected.dataVariance().ifPresent(estimate::dataVariance);
        detected.bitLlrs().ifPresent(estimate::bitLlrs);
        return estimate;
    }

    private void warn(PathFit fit, List<PropagationPath> paths) {
        if (pursuit.room(fit) <= 0) {
            request.warn(
                    "path-ml stopped at " + fit.size() + " paths, so weaker ones may be missing; raise max_paths, or"
                            + " state min_doppler_hz if many of them stand still");
        }
        if (oscillators.isLost()) {
            request.warn("a user has no path that stands still, so its Doppler shifts include its frequency offset");
        }
        steering.warnOfAliases(paths, request::warn);
    }
}

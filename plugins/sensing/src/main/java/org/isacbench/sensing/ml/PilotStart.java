package org.isacbench.sensing.ml;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.RealCube;
import org.isacbench.api.SlotLayout;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.pilots.PilotWindow;
import org.isacbench.sensing.scan.Axis;
import org.isacbench.sensing.scan.SearchRegion;
import org.isacbench.sensing.scan.Steering;

/** The channels for the first detection of the data: the paths that the pilots alone show, clutter among them. */
final class PilotStart {
    private final ReceivedGrid grid;
    private final PathFit fit;
    private final ComplexMatrix bands;
    private final ComplexMatrix bursts;

    PilotStart(ReceivedGrid grid, Steering steering, int maxPaths, Runnable checkCancelled) {
        this.grid = grid;
        ReceivedGrid pilots = new ReceivedGrid(pilotsAlone(grid.frame()));
        List<SearchRegion> regions = IntStream.range(0, grid.users())
                .mapToObj(user -> region(pilots, user, steering))
                .toList();
        Evidence evidence = new Evidence(pilots, PathMl.pilots(pilots), new Oscillators(pilots).turns(), false);
        fit = new Pursuit(regions, 0, 1, maxPaths, checkCancelled).search(evidence, List.of());
        bands = factors(SearchRegion.delayTurns(grid), atom -> atom.delayS, SearchRegion::delay);
        bursts = factors(SearchRegion.timesS(grid), atom -> atom.dopplerHz, SearchRegion::doppler);
    }

    /** Data that lie on a pilot then count as noise. */
    private static Frame pilotsAlone(Frame frame) {
        for (int user = 0; user < frame.users(); user++) {
            int k = user;
            if (IntStream.range(0, frame.symbols() * frame.subcarriers())
                    .noneMatch(i -> frame.hasPilot(i / frame.subcarriers(), i % frame.subcarriers(), k))) {
                throw new InvalidInputException("user " + k + " (from 0) sends data but no pilots, and path-ml needs"
                        + " some to detect them; give it pilots, or put the sent data in pilots");
            }
        }
        SlotLayout layout = SlotLayout.of(frame.pilots(), RealCube.zeros(frame.dataShape()), frame.modulation());
        boolean timed = frame.maxDopplerHz() + frame.maxFrequencyOffsetHz() > 0 && frame.symbols() > 1;
        return Frame.builder(
                        frame.received(),
                        timed ? layout.withSymbolTimesS(frame.symbolTimesS()) : layout,
                        frame.subcarrierSpacingHz())
                .build();
    }

    /** Pilots on a comb or under a cover code tell fewer delays apart than the data do. */
    private SearchRegion region(ReceivedGrid pilots, int user, Steering steering) {
        Frame frame = grid.frame();
        PilotWindow window = PilotWindow.of(grid, user);
        double tapS = 1 / (grid.delays().size() * frame.subcarrierSpacingHz());
        boolean fits = frame.maxDelayS().orElse(Double.POSITIVE_INFINITY) <= window.length() * tapS;
        double earliest = fits ? 0 : window.first() * tapS;
        double latest = fits ? frame.maxDelayS().orElseThrow() : earliest + window.length() * tapS;
        return SearchRegion.of(
                pilots,
                user,
                steering,
                PathMl.OVERSAMPLING,
                earliest,
                latest,
                frame.maxDopplerHz() + frame.maxFrequencyOffsetHz());
    }

    /** Continues each path's factor from the pilots' samples to the whole grid's. */
    private ComplexMatrix factors(double[] turns, ToDoubleFunction<Atom> parameter, Function<SearchRegion, Axis> axis) {
        return new ComplexMatrix(fit.size(), turns.length, i -> {
            double middle = axis.apply(fit.atom(i).region).middleRate();
            double x = parameter.applyAsDouble(fit.atom(i));
            return ComplexVector.of(Arrays.stream(turns)
                    .mapToObj(turn -> Complex.phasor((2 * Math.PI * turn - middle) * x))
                    .toList());
        });
    }

    private double scale() {
        return fit.evidence.grid.scale() / grid.scale();
    }

    /** Returns a user's channel in one of the grid's symbols, with its frequency offset: antennas × columns. */
    ComplexMatrix response(int user, int t) {
        int[] own = MatchedAtom.indicesOf(fit.atoms(), user);
        ComplexMatrix gains = new ComplexMatrix(
                own.length,
                grid.antennas(),
                i -> new ComplexVector(grid.antennas())
                        .addScaled(bursts.get(own[i], t).times(scale()), fit.antennaGains(own[i])));
        return ComplexMatrix.product(gains, MatrixForm.TRANSPOSE, bands.selectRows(own), MatrixForm.PLAIN);
    }

    double noiseVariance() {
        return fit.noiseVariance() * scale() * scale();
    }
}

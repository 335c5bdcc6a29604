package org.isacbench.baselines;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.isacbench.api.Direction;
import org.isacbench.api.Frame;
import org.isacbench.api.PropagationPath;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.pilots.PilotElements;
import org.isacbench.receivers.pilots.PilotWindow;
import org.isacbench.receivers.signal.Aperture;
import org.isacbench.receivers.signal.DelayGrid;

/**
 * Newtonised orthogonal matching pursuit (Mamandipoor, Ramasamy and Madhow, 2016) for all users on one residual, so that
 * they may share their pilots' elements.
 *
 * <p>The received pilots, antennas × pilot elements, are modelled as Y = Σ g_p·φ(ω_p) + white noise. The four phase steps
 * ω of an atom ({@link PilotAtoms}) stand for a direction, a delay and a Doppler shift. A new path maximises
 *
 * <pre>|⟨φ(ω), R⟩|² / ‖φ‖²</pre>
 *
 * for the residual R, first on a grid and then by Newton's method ({@link PathSearch}). It is kept if noise alone would
 * reach that level no more often than the false-alarm rate. As paths are added, all are refined in turn, and their gains
 * fitted together by least squares.
 */
final class NewtonPursuit {
    /** Newton's method doubles the correct digits, so this many steps take a grid point to its peak. */
    private static final int SINGLE_STEPS = 3;

    /** The rounds of cyclic refinement before each least-squares fit. */
    private static final int CYCLES = 3;

    /** All paths are refined once their number has grown by this share, which keeps the cost near linear in it. */
    private static final double GROWTH = 0.125;

    private static final class Path {
        final int user;
        final PathSearch search;
        final double[] place;
        Complex gain = Complex.ZERO;

        Path(int user, PathSearch search, double[] place) {
            this.user = user;
            this.search = search;
            this.place = place;
        }
    }

    private final ReceivedGrid grid;
    private final PilotElements elements;
    private final Map<Integer, PathSearch> searches = new TreeMap<>();
    private final List<Path> paths = new ArrayList<>();
    private ComplexMatrix residual;

    NewtonPursuit(ReceivedGrid grid, int oversampling) {
        this.grid = grid;
        elements = grid.pilotElements();
        residual = elements.received().copy();
        DelayGrid delays = grid.delays();
        for (int user = 0; user < grid.users(); user++) {
            if (elements.pilots().row(user).energy() > 0) {
                PilotAtoms atoms = new PilotAtoms(grid.frame().array().panel().orElseThrow(), elements, user);
                searches.put(
                        user, new PathSearch(grid, elements, atoms, delays, PilotWindow.of(grid, user), oversampling));
            }
        }
    }

    /** Adds paths, a user at a time, until the refined residual holds none that noise would not explain. */
    void run(double falseAlarmRate, int mostPaths, Runnable checkCancelled) {
        Set<Integer> open = new TreeSet<>(searches.keySet());
        int refined = 0;
        while (true) {
            checkCancelled.run();
            open.removeIf(user -> pathsOf(user).size() >= mostPaths || !addPath(user, falseAlarmRate));
            if (paths.size() == refined) {
                return;
            }
            if (open.isEmpty() || paths.size() > (1 + GROWTH) * refined) {
                for (int cycle = 0; cycle < CYCLES; cycle++) {
                    checkCancelled.run();
                    paths.forEach(this::refine);
                }
                fitGains();
                refined = paths.size();
                open.addAll(searches.keySet());
            }
        }
    }

    private boolean addPath(int user, double falseAlarmRate) {
        PathSearch search = Objects.requireNonNull(searches.get(user));
        double spare = spareSamples() - search.freedom();
        if (spare <= 0) {
            return false;
        }
        Path path = new Path(user, search, search.strongest(residual));
        Complex correlation = Complex.ZERO;
        for (int step = 0; step < SINGLE_STEPS; step++) {
            correlation = search.refine(path.place, residual);
        }
        double explained = correlation.energy() / search.atoms().energy();
        // The noise is itself measured, on the spare samples, so the threshold is that of an F-test.
        double noise = Math.max((residual.energy() - explained) / spare, ReceivedGrid.LEAST_NOISE);
        if (spare * Math.log1p(explained / (spare * noise)) <= search.threshold(falseAlarmRate)) {
            return false;
        }
        take(path, correlation.times(1 / search.atoms().energy()));
        paths.add(path);
        return true;
    }

    private void refine(Path path) {
        PilotAtoms atoms = path.search.atoms();
        atoms.add(path.place, path.gain, residual);
        take(path, path.search.refine(path.place, residual).times(1 / atoms.energy()));
    }

    private void take(Path path, Complex gain) {
        path.gain = gain;
        path.search.atoms().add(path.place, gain.times(-1), residual);
    }

    /** Fits all gains by least squares, with a ridge that matters only for paths that the pilots cannot separate. */
    private void fitGains() {
        ComplexMatrix steering = steering(paths);
        ComplexMatrix signatures = new ComplexMatrix(
                paths.size(), elements.size(), p -> paths.get(p).search.atoms().signature(paths.get(p).place));
        double ridge = noiseVariance(); // In the grid's units a channel's power is at most about 1.
        ComplexMatrix gram = steering.dotRows(steering)
                .timesEntries(signatures.dotRows(signatures))
                .addToDiagonal(p -> ridge);
        ComplexVector gains = new ComplexCholesky(gram)
                .solve(ComplexVector.of(paths.stream()
                        .map(path -> path.search.atoms().correlate(path.place, elements.received()))
                        .toList()));
        residual = elements.received().copy();
        for (int p = 0; p < paths.size(); p++) {
            take(paths.get(p), gains.get(p));
        }
    }

    private ComplexMatrix steering(List<Path> some) {
        return new ComplexMatrix(
                some.size(), grid.antennas(), p -> some.get(p).search.atoms().steering(some.get(p).place));
    }

    private double spareSamples() {
        return (double) elements.size() * grid.antennas()
                - paths.stream().mapToDouble(path -> path.search.freedom()).sum();
    }

    private List<Path> pathsOf(int user) {
        return paths.stream().filter(path -> path.user == user).toList();
    }

    /** Returns the variance of the noise and of whatever the paths leave of the pilots. */
    double noiseVariance() {
        return Math.max(residual.energy() / spareSamples(), ReceivedGrid.LEAST_NOISE);
    }

    /** Returns the variance at one antenna that the noise gives a user's channel through its paths' parameters. */
    double errorPower(int user) {
        return noiseVariance()
                * pathsOf(user).stream()
                        .mapToDouble(path ->
                                path.search.freedom() / path.search.atoms().energy())
                        .sum();
    }

    /** Returns the paths in the frame's units. A path's score is the SNR that all its pilots and antennas sum to. */
    List<PropagationPath> propagationPaths() {
        Frame frame = grid.frame();
        Aperture aperture = new Aperture(frame.array().panel().orElseThrow());
        double hertzPerStep =
                1 / (2 * Math.PI * frame.layout().symbolDurationS().orElse(Double.POSITIVE_INFINITY));
        double noise = noiseVariance();
        return paths.stream()
                .map(path -> {
                    PilotAtoms atoms = path.search.atoms();
                    double[] place = path.place;
                    Complex gain = path.gain.times(atoms.atOrigin(place)).times(grid.scale());
                    return PropagationPath.of(
                                    path.user,
                                    -place[PilotAtoms.SUBCARRIER] / (2 * Math.PI * frame.subcarrierSpacingHz()),
                                    place[PilotAtoms.SYMBOL] * hertzPerStep,
                                    gain.re(),
                                    gain.im())
                            .withDirection(aperture.asSeen(
                                    new Direction(place[PilotAtoms.COLUMN] / Math.PI, place[PilotAtoms.ROW] / Math.PI)))
                            .withScore(path.gain.energy() * atoms.energy() / noise);
                })
                .toList();
    }

    /** Returns what gives a user's channel in a symbol, antennas × these subcarriers. */
    IntFunction<ComplexMatrix> response(int user, int[] subcarriers) {
        List<Path> own = pathsOf(user);
        if (own.isEmpty()) {
            return symbol -> new ComplexMatrix(grid.antennas(), subcarriers.length);
        }
        PilotAtoms atoms = own.get(0).search.atoms();
        ComplexMatrix steering = steering(own).in(MatrixForm.TRANSPOSE);
        ComplexMatrix turns = atoms.band(subcarriers)
                .phasors(own.stream()
                        .mapToDouble(path -> path.place[PilotAtoms.SUBCARRIER])
                        .toArray());
        return symbol -> steering.timesColumns(ComplexVector.of(own.stream()
                        .map(path -> path.gain.times(Complex.phasor(
                                path.place[PilotAtoms.SYMBOL] * (symbol - atoms.centre(PilotAtoms.SYMBOL)))))
                        .toList()))
                .times(turns);
    }
}

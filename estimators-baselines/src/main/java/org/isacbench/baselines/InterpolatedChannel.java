package org.isacbench.baselines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.grid.ChannelBelief;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.pilots.Despreader.Samples;

/**
 * One user's least-squares samples, joined by straight lines. Beyond the outermost the last line goes on for one more
 * step, with as much of its slope as stands clear of the noise.
 */
final class InterpolatedChannel {
    /** Fewer differences than this say too little about the noise. */
    static final int LEAST_DIFFERENCES = 8;
    /** However much noise is expected, this share of the estimate is taken for channel. */
    private static final double LEAST_SHARE = 0.05;

    private final ReceivedGrid grid;
    private final List<Samples> instants;
    private final double[] symbols;
    /** Antennas × all subcarriers, for each instant. */
    private final List<ComplexMatrix> responses = new ArrayList<>();
    /** The same on the grid's columns. */
    private final List<ComplexMatrix> inUse = new ArrayList<>();
    /** The mean error variance of each of those, over the noise's. */
    private final double[] noiseGains;

    /** Beyond the samples, a line goes on by its slope times this share of the distance, less a margin for the noise. */
    private record Onward(double share, double margin) {
        double along(double beyond) {
            return Math.signum(beyond) * Math.max(0, share * Math.min(1, Math.abs(beyond)) - margin);
        }
    }

    /** Two neighbours in a list, and the second's weight. */
    private record Between(int before, int after, double along) {
        static Between of(double[] places, double place, Onward onward) {
            if (places.length == 1) {
                return new Between(0, 0, 0);
            }
            int found = Arrays.binarySearch(places, place);
            int after = Math.max(1, Math.min(found >= 0 ? found : -found - 1, places.length - 1));
            double along = (place - places[after - 1]) / (places[after] - places[after - 1]);
            double inside = Math.max(0, Math.min(1, along));
            return new Between(after - 1, after, inside + onward.along(along - inside));
        }

        double variance(double[] variances) {
            return (1 - along) * (1 - along) * variances[before] + along * along * variances[after];
        }

        ComplexMatrix mix(List<ComplexMatrix> values, double factor) {
            return values.get(before).copy().scale(factor * (1 - along)).addScaled(factor * along, values.get(after));
        }
    }

    InterpolatedChannel(ReceivedGrid grid, int anchor, List<Samples> instants) {
        this.grid = grid;
        this.instants = instants;
        symbols = instants.stream().mapToDouble(Samples::symbol).toArray();
        noiseGains = new double[instants.size()];
        int[] all = IntStream.range(0, grid.frame().subcarriers()).toArray();
        int[] columns = IntStream.range(0, grid.width()).map(grid::subcarrier).toArray();
        ComplexVector slope = grid.delays().phasors(new int[] {anchor}, all).row(0);
        Onward onward = onwardInFrequency();
        for (int i = 0; i < instants.size(); i++) {
            Samples samples = instants.get(i);
            Between[] at = new Between[all.length];
            Arrays.setAll(at, n -> Between.of(samples.subcarriers(), n, onward));
            ComplexMatrix byAntenna = samples.channel().in(MatrixForm.TRANSPOSE);
            ComplexMatrix response = new ComplexMatrix(
                    grid.antennas(),
                    all.length,
                    m -> joined(byAntenna.row(m), at).times(slope));
            responses.add(response);
            inUse.add(new ComplexMatrix(
                    grid.antennas(), columns.length, m -> response.row(m).select(columns)));
            noiseGains[i] = Arrays.stream(columns)
                    .mapToDouble(n -> at[n].variance(samples.noiseGains()))
                    .average()
                    .orElseThrow();
        }
    }

    private static ComplexVector joined(ComplexVector samples, Between[] at) {
        ComplexVector line = new ComplexVector(at.length);
        for (int n = 0; n < at.length; n++) {
            line.re[n] = (1 - at[n].along) * samples.re[at[n].before] + at[n].along * samples.re[at[n].after];
            line.im[n] = (1 - at[n].along) * samples.im[at[n].before] + at[n].along * samples.im[at[n].after];
        }
        return line;
    }

    /** Returns how far one step from sample to sample predicts the next. Noise alone would make that negative. */
    private Onward onwardInFrequency() {
        double shared = 0;
        double energy = Double.MIN_NORMAL;
        for (Samples samples : instants) {
            for (int i = 2; i < samples.channel().rows(); i++) {
                ComplexVector step = step(samples, i);
                ComplexVector before = step(samples, i - 1);
                shared += step.dot(before).re();
                energy += (step.energy() + before.energy()) / 2;
            }
        }
        return new Onward(shared / energy, 0);
    }

    /** Returns the same in time, where there may be only one step: from the noise, and from the Doppler limit. */
    private Onward onwardInTime(double noiseVariance) {
        if (instants.size() < 2) {
            return new Onward(0, 0);
        }
        double energy = Double.MIN_NORMAL;
        double noise = 0;
        for (int i = 1; i < instants.size(); i++) {
            energy += inUse.get(i).copy().addScaled(-1, inUse.get(i - 1)).energy();
            noise += noiseVariance * (noiseGains[i] + noiseGains[i - 1]) * grid.antennas() * grid.width();
        }
        double turn = 2
                * Math.PI
                * grid.frame().maxDopplerHz()
                * grid.frame().layout().symbolDurationS().orElseThrow()
                * (symbols[symbols.length - 1] - symbols[0])
                / (symbols.length - 1);
        double persistence = turn < Math.PI ? Math.sin(turn) / turn : 0;
        return new Onward(persistence * (1 - noise / energy), noise / (2 * energy));
    }

    private static ComplexVector step(Samples samples, int i) {
        return samples.channel().row(i).copy().addScaled(-1, samples.channel().row(i - 1));
    }

    int samples() {
        return instants.stream()
                .mapToInt(samples -> samples.subcarriers().length)
                .sum();
    }

    /** Returns the noise variance that would explain the samples' second differences; infinite if there are few. */
    double noiseAtMost() {
        double energy = 0;
        double gain = 0;
        int count = 0;
        for (Samples samples : instants) {
            double[] gains = samples.noiseGains();
            for (int i = 2; i < gains.length; i++) {
                energy += step(samples, i).addScaled(-1, step(samples, i - 1)).energy();
                gain += gains[i] + 4 * gains[i - 1] + gains[i - 2];
                count += grid.antennas();
            }
        }
        return count < LEAST_DIFFERENCES ? Double.POSITIVE_INFINITY : energy / (gain * grid.antennas());
    }

    /** Returns what gives the channel in any symbol, as antennas × all the frame's subcarriers. */
    IntFunction<ComplexMatrix> fullResponse(double noiseVariance) {
        Onward onward = onwardInTime(noiseVariance);
        return symbol -> instants.isEmpty()
                ? new ComplexMatrix(grid.antennas(), grid.frame().subcarriers())
                : Between.of(symbols, symbol, onward).mix(responses, 1);
    }

    /**
     * Returns what the detector should believe. A least-squares estimate is the channel plus noise, so the channel
     * given the estimate is a shrunken copy of it.
     */
    ChannelBelief belief(double noiseVariance) {
        Onward onward = onwardInTime(noiseVariance);
        double received = inUse.stream()
                .mapToDouble(response -> response.energy() / (response.rows() * response.columns()))
                .average()
                .orElse(0);
        double noise = noiseVariance * Arrays.stream(noiseGains).average().orElse(0);
        // The grid's scale makes an average user's power at most 1.
        double power =
                instants.isEmpty() ? 1 : Math.min(grid.users(), Math.max(received - noise, LEAST_SHARE * received));
        double unresolved =
                instants.stream().mapToDouble(Samples::unresolved).average().orElse(1);
        return new ChannelBelief() {
            @Override
            public ComplexMatrix response(int symbol) {
                return instants.isEmpty()
                        ? grid.zeros()
                        : Between.of(symbols, symbol, onward).mix(inUse, shrinkage(symbol));
            }

            @Override
            public ComplexMatrix errorCovariance(int symbol) {
                double error = power * (1 - shrinkage(symbol) * (1 - unresolved));
                return new ComplexMatrix(grid.antennas(), grid.antennas()).addToDiagonal(m -> error);
            }

            private double shrinkage(int symbol) {
                return instants.isEmpty() || power == 0
                        ? 0
                        : power
                                / (power
                                        + noiseVariance
                                                * Between.of(symbols, symbol, onward)
                                                        .variance(noiseGains));
            }
        };
    }
}

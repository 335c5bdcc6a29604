package org.isacbench.baselines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.grid.ChannelBelief;
import org.isacbench.receivers.grid.DelayGrid;
import org.isacbench.receivers.grid.ReceivedGrid;

/** One user's least-squares samples, joined by straight lines and held beyond the outermost. */
final class InterpolatedChannel {
    /** Fewer second differences than this say too little about the noise. */
    private static final int LEAST_DIFFERENCES = 8;
    /** However much noise is expected, this share of the estimate is taken for channel. */
    private static final double LEAST_SHARE = 0.05;

    private final ReceivedGrid grid;
    private final List<Despreader.Occasion> occasions;
    /** Antennas × all subcarriers, for each occasion. */
    private final List<ComplexMatrix> responses = new ArrayList<>();
    /** The mean error variance of each of those, over the noise's. */
    private final List<Double> noiseGains = new ArrayList<>();

    /** Two neighbours in a list, and the second's weight. */
    private record Between(int before, int after, double along) {
        static Between of(double[] places, double place) {
            int found = Arrays.binarySearch(places, place);
            int after = Math.min(found >= 0 ? found : -found - 1, places.length - 1);
            int before = place < places[after] ? Math.max(0, after - 1) : after;
            return new Between(
                    before, after, before == after ? 0 : (place - places[before]) / (places[after] - places[before]));
        }

        double variance(double first, double second) {
            return (1 - along) * (1 - along) * first + along * along * second;
        }
    }

    InterpolatedChannel(ReceivedGrid grid, DelayGrid delays, int anchor, List<Despreader.Occasion> occasions) {
        this.grid = grid;
        this.occasions = occasions;
        for (Despreader.Occasion occasion : occasions) {
            List<Despreader.Sample> samples = occasion.samples();
            double[] places =
                    samples.stream().mapToDouble(Despreader.Sample::subcarrier).toArray();
            ComplexMatrix response = new ComplexMatrix(grid.frame().subcarriers(), grid.antennas());
            double gain = 0;
            for (int n = 0; n < response.rows(); n++) {
                Between at = Between.of(places, n);
                Complex slope = delays.phasor(anchor, n);
                response.row(n)
                        .addScaled(
                                slope.times(1 - at.along),
                                samples.get(at.before).channel())
                        .addScaled(slope.times(at.along), samples.get(at.after).channel());
                gain += at.variance(
                        samples.get(at.before).noiseGain(),
                        samples.get(at.after).noiseGain());
            }
            responses.add(response.in(MatrixForm.TRANSPOSE));
            noiseGains.add(gain / response.rows());
        }
    }

    /** Returns the noise variance that would explain the samples' second differences; infinite if there are few. */
    double noiseAtMost() {
        double energy = 0;
        double gain = 0;
        int count = 0;
        for (Despreader.Occasion occasion : occasions) {
            List<Despreader.Sample> samples = occasion.samples();
            for (int i = 2; i < samples.size(); i++) {
                energy += samples.get(i)
                        .channel()
                        .copy()
                        .addScaled(-2, samples.get(i - 1).channel())
                        .addScaled(1, samples.get(i - 2).channel())
                        .energy();
                gain += samples.get(i).noiseGain()
                        + 4 * samples.get(i - 1).noiseGain()
                        + samples.get(i - 2).noiseGain();
                count += grid.antennas();
            }
        }
        return count < LEAST_DIFFERENCES
                ? Double.POSITIVE_INFINITY
                : Math.max(ReceivedGrid.LEAST_NOISE, energy / (gain * grid.antennas()));
    }

    IntFunction<ComplexMatrix> fullResponse() {
        return symbol -> {
            ComplexMatrix sum = new ComplexMatrix(grid.antennas(), grid.frame().subcarriers());
            if (occasions.isEmpty()) {
                return sum;
            }
            Between at = inTime(symbol);
            return sum.addScaled(1 - at.along, responses.get(at.before)).addScaled(at.along, responses.get(at.after));
        };
    }

    private Between inTime(int symbol) {
        return Between.of(
                occasions.stream().mapToDouble(Despreader.Occasion::symbol).toArray(), symbol);
    }

    /**
     * Returns what the detector should believe. A least-squares estimate is the channel plus noise, so the channel
     * given the estimate is a shrunken copy of it.
     */
    ChannelBelief belief(double noiseVariance) {
        double received = responses.stream()
                .mapToDouble(response -> response.energy() / (response.rows() * response.columns()))
                .average()
                .orElse(0);
        double noise = noiseVariance
                * noiseGains.stream().mapToDouble(Double::doubleValue).average().orElse(0);
        // The grid's scale makes an average user's power at most 1.
        double power =
                occasions.isEmpty() ? 1 : Math.min(grid.users(), Math.max(received - noise, LEAST_SHARE * received));
        int[] columns = IntStream.range(0, grid.width()).map(grid::subcarrier).toArray();
        return new ChannelBelief() {
            @Override
            public ComplexMatrix response(int symbol) {
                ComplexMatrix full = fullResponse().apply(symbol);
                return new ComplexMatrix(
                                grid.antennas(),
                                columns.length,
                                m -> full.row(m).select(columns))
                        .scale(shrinkage(symbol));
            }

            @Override
            public ComplexMatrix errorCovariance(int symbol) {
                double error = power * (1 - shrinkage(symbol));
                return new ComplexMatrix(grid.antennas(), grid.antennas()).addToDiagonal(m -> error);
            }

            private double shrinkage(int symbol) {
                if (occasions.isEmpty()) {
                    return 0;
                }
                Between at = inTime(symbol);
                return power
                        / (power + noiseVariance * at.variance(noiseGains.get(at.before), noiseGains.get(at.after)));
            }
        };
    }
}

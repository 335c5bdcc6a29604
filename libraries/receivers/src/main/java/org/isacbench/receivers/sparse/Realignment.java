package org.isacbench.receivers.sparse;

import java.util.List;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.receivers.detection.MatchedFilter;
import org.isacbench.receivers.paths.ChannelResponse;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;

/**
 * A correction to one user's common gain, phase and delay. Gaussian data absorb a change in the last two completely and
 * in the first nearly so, yet the E-step treats them as evidence against any change, so EM alone creeps along these.
 *
 * @param factor what to multiply the user's gains by
 * @param shiftM what to add to its delays
 */
public record Realignment(Complex factor, double shiftM) {
    /** Returns one Newton step on the cost with the data rescaled to match. */
    public static Realignment of(
            int user,
            boolean mayShift,
            Observation observation,
            ChannelResponse response,
            List<SymbolPosterior> symbols,
            double noisePrecision) {
        Sums sums = new Sums();
        for (int b = 0; b < symbols.size(); b++) {
            SignalBlock block = observation.blocks().get(b);
            int stream = block.streamOf(user);
            if (stream >= 0 && block.hasData() && block.hasPilots()) {
                // Pilots under data pin the user down in the E-step itself.
                return new Realignment(Complex.ONE, 0);
            } else if (stream >= 0 && block.hasData()) {
                sums.addData(block, stream, symbols.get(b));
            } else if (stream >= 0) {
                sums.addPilots(block, stream, symbols.get(b), response.matched(b), noisePrecision);
            }
        }
        // A prior of one radian, and of one delay cell, keeps the step short where pilots are too few.
        double cell = observation.delayCellM();
        double[] turn = mayShift
                ? new RealCholesky(new double[][] {
                            {sums.weight + 1}, {sums.rateWeight, sums.rateSquaredWeight + 1 / (cell * cell)}
                        })
                        .solve(new double[] {sums.error.im(), sums.rateError})
                : new double[] {sums.error.im() / (sums.weight + 1), 0};
        double growth = (sums.error.re() + sums.dataPower - sums.dataCount)
                / (sums.weight + sums.dataPower + sums.dataCount + 1);
        return new Realignment(Complex.phasor(turn[0]).times(Math.exp(growth)), turn[1]);
    }

    /** Multiplies the gains of some rays by the factor, in place. */
    public void turn(ComplexVector gains, int[] rays) {
        for (int p : rays) {
            gains.set(p, gains.get(p).times(factor));
        }
    }

    /** One user's sums over slots: γ‖hx‖² as weight, and γ(hx)ᴴ·residual as error. */
    private static final class Sums {
        double weight;
        double rateWeight;
        double rateSquaredWeight;
        Complex error = Complex.ZERO;
        double rateError;
        double dataPower;
        double dataCount;

        void addPilots(
                SignalBlock block, int stream, SymbolPosterior symbols, MatchedFilter matched, double noisePrecision) {
            ComplexVector errors =
                    symbols.demodulate(stream, matched.outputs()).row(stream).copy();
            for (int other = 0; other < block.streams(); other++) {
                errors.addScaled(
                        -1,
                        matched.gram().at(stream, other).times(symbols.moments().at(stream, other)));
            }
            for (int n = 0; n < block.slots(); n++) {
                double rate = block.band().rates()[n];
                double power = noisePrecision
                        * matched.gram().at(stream, stream).re[n]
                        * symbols.moments().at(stream, stream).re[n];
                weight += power;
                rateWeight += rate * power;
                rateSquaredWeight += rate * rate * power;
                error = error.plus(errors.get(n).times(noisePrecision));
                rateError += rate * noisePrecision * errors.im[n];
            }
        }

        void addData(SignalBlock block, int stream, SymbolPosterior symbols) {
            for (int n = 0; n < block.slots(); n++) {
                double std = block.dataStd()[stream][n];
                dataPower += symbols.moments().at(stream, stream).re[n] / (std * std);
                dataCount += block.repeats();
            }
        }
    }
}

package org.isacbench.baselines;

import java.util.ArrayList;
import java.util.List;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.numerics.signal.PilotSamples;

/** Wiener interpolation across subcarriers, with the delay profile under which the pilots are likeliest. */
final class FrequencyWiener {
    private static final double[] DIRECT_SHARES = {0, 0.7, 0.97, 1};
    private static final double[] SPREADS_IN_CELLS = {0.3, 1, 3, 9};

    /** The error is averaged over about this many subcarriers. */
    private static final int ERROR_PROBES = 37;

    private final PilotSamples samples;
    private final double noiseVariance;
    private final int subcarriers;

    /** For each profile, the correlation between subcarriers that are 0, 1, 2... apart. */
    private final List<ComplexVector> correlations = new ArrayList<>();

    /** A response on every subcarrier, and its mean squared error. */
    record Result(ComplexVector response, double errorPower) {}

    /** Prepares profiles of a direct path followed by an exponential tail. */
    FrequencyWiener(Observation observation, PilotSamples samples, double directM, double noiseVariance) {
        this.samples = samples;
        this.noiseVariance = noiseVariance;
        double[] rates = observation.fullBand().rates();
        subcarriers = rates.length;
        ComplexVector phasors = observation.fullBand().phasors(directM);
        for (double share : DIRECT_SHARES) {
            for (int i = 0; i < (share < 1 ? SPREADS_IN_CELLS.length : 1); i++) {
                ComplexVector correlation = new ComplexVector(subcarriers);
                for (int lag = 0; lag < subcarriers; lag++) {
                    double turn = (rates[lag] - rates[0]) * SPREADS_IN_CELLS[i] * observation.delayCellM();
                    Complex tail = new Complex(1, turn).times((1 - share) / (1 + turn * turn));
                    correlation.set(
                            lag,
                            tail.plus(new Complex(share, 0))
                                    .times(phasors.get(lag))
                                    .times(phasors.get(0).conjugate()));
                }
                correlations.add(correlation);
            }
        }
    }

    /** Interpolates samples at the pilots of a signal with this power. */
    Result apply(ComplexVector signal, double power) {
        ComplexVector profile = correlations.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (ComplexVector candidate : correlations) {
            ComplexCholesky covariance = covariance(candidate, power);
            double cost = covariance.logDeterminant()
                    + signal.dot(covariance.solve(signal)).re();
            if (cost < least) {
                least = cost;
                profile = candidate;
            }
        }
        ComplexCholesky covariance = covariance(profile, power);
        ComplexVector weights = covariance.solve(signal);
        ComplexVector response = new ComplexVector(subcarriers);
        for (int i = 0; i < samples.size(); i++) {
            addAround(samples.band().subcarrier(i), weights.get(i).times(power), profile, response);
        }
        double explained = 0;
        for (int probe = 0; probe < ERROR_PROBES; probe++) {
            ComplexVector cross = toPilots(profile, power, (int) ((long) probe * subcarriers / ERROR_PROBES));
            explained += cross.dot(covariance.solve(cross)).re() / ERROR_PROBES;
        }
        return new Result(response, Math.max(0, power - explained));
    }

    /** Adds a weight times each subcarrier's correlation with a pilot. */
    private static void addAround(int pilot, Complex weight, ComplexVector profile, ComplexVector response) {
        for (int n = 0; n < response.length(); n++) {
            double re = profile.re[Math.abs(n - pilot)];
            double im = n < pilot ? -profile.im[pilot - n] : profile.im[n - pilot];
            response.re[n] += weight.re() * re - weight.im() * im;
            response.im[n] += weight.re() * im + weight.im() * re;
        }
    }

    private ComplexCholesky covariance(ComplexVector profile, double power) {
        return new ComplexCholesky(new ComplexMatrix(
                        samples.size(),
                        samples.size(),
                        i -> toPilots(profile, power, samples.band().subcarrier(i))
                                .conjugate())
                .addToDiagonal(i -> noiseVariance * samples.noiseGains()[i]));
    }

    /** Returns the expectation of the response at each pilot times the conjugate of that on one subcarrier. */
    private ComplexVector toPilots(ComplexVector profile, double power, int subcarrier) {
        ComplexVector cross = new ComplexVector(samples.size());
        for (int i = 0; i < samples.size(); i++) {
            int lag = samples.band().subcarrier(i) - subcarrier;
            cross.re[i] = power * profile.re[Math.abs(lag)];
            cross.im[i] = power * Math.signum((double) lag) * profile.im[Math.abs(lag)];
        }
        return cross;
    }
}

package org.isacbench.scoring.selfcheck;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.isacbench.api.Estimate;
import org.isacbench.scoring.selfcheck.ResourceGrid.Element;

/**
 * What an estimate leaves of one part of a frame. Powers are for one complex value.
 *
 * @param residual the noise's variance, if the estimate is right
 * @param signal the received power less the noise
 * @param limit the residual that noise alone stays below
 */
record Misfit(double residual, double signal, double noise, double limit) {
    /** An estimate that leaves less of the signal, -13 dB, is not bad, however far that is above the noise. */
    private static final double TOLERATED_SHARE = 0.05;

    /** To pass a frame, the test must be able to see an error of this share of the signal. */
    private static final double VISIBLE_SHARE = 0.75;

    /** An estimate that leaves less of the noise has copied it, and would fit any pilots. */
    private static final double COPIED_SHARE = 0.25;

    /**
     * Subtracts the pilots. Where data lie on top of them, their share of the received energy is taken off too.
     */
    static Optional<Misfit> ofPilots(ResourceGrid grid, Estimate estimate, List<NoiseReading> readings) {
        List<Element> pure =
                grid.elements().stream().filter(Element::hasOnlyPilots).toList();
        List<Element> all = grid.elements().stream().filter(Element::hasPilot).toList();
        // Data blur the test, so they are borne only if the other elements do not have all the users.
        boolean pureWillDo = users(grid, pure) == users(grid, all);
        DoubleStream.Builder blurred = DoubleStream.builder();
        double residual = 0;
        double received = 0;
        double values = 0;
        for (Element at : pureWillDo ? grid.sample(pure) : all) {
            double energy = Phasors.energy(grid.received(at));
            double dataShare = at.hasData() ? dataShare(grid, estimate, at) : 0;
            double left = Phasors.energy(grid.residual(estimate, at)) - dataShare * energy;
            residual += left;
            received += (1 - dataShare) * energy;
            values += (1 - dataShare) * grid.antennas();
            if (at.hasData()) {
                blurred.add(left);
            }
        }
        double[] terms = blurred.build().toArray();
        double mean = DoubleStream.of(terms).average().orElse(0);
        double scatter = Math.sqrt(
                DoubleStream.of(terms).map(x -> (x - mean) * (x - mean)).sum());
        double chance = Double.isFinite(scatter) ? scatter : 0;
        double lack = terms.length > 0 && residual < -NoiseReading.SURE * chance ? -residual / values : 0;
        return of(residual, received, values, chance, readings).map(misfit -> misfit.lacking(lack));
    }

    /** Data that the estimate has taken for channel are missing from the residual, and are as much its error. */
    private Misfit lacking(double power) {
        return power > COPIED_SHARE * signal && signal > 0
                ? new Misfit(noise + (noise + power), signal, noise, limit)
                : this;
    }

    /** Projects the senders' channels out of the data's elements, which needs no decision on any symbol. */
    static Optional<Misfit> ofData(ResourceGrid grid, Estimate estimate, List<NoiseReading> readings) {
        double residual = 0;
        double received = 0;
        double values = 0;
        for (Element at :
                grid.sample(grid.elements().stream().filter(Element::hasData).toList())) {
            Span channels = new Span();
            int senders = 0;
            for (int k = 0; k < grid.frame().users(); k++) {
                if (grid.sends(at, k)) {
                    channels.add(grid.channel(estimate, at, k));
                    senders++;
                }
            }
            if (senders < grid.antennas()) {
                double[] y = grid.received(at);
                int spare = grid.antennas() - channels.rank();
                residual += channels.energyOutside(y);
                received += Phasors.energy(y) * spare / grid.antennas();
                values += spare;
            }
        }
        return of(residual, received, values, 0, readings);
    }

    private static Optional<Misfit> of(
            double residual, double received, double values, double scatter, List<NoiseReading> readings) {
        if (!(values >= 1)) {
            return Optional.empty();
        }
        return NoiseReading.tightest(readings, values)
                .map(noise -> new Misfit(
                        Double.isNaN(residual) ? Double.POSITIVE_INFINITY : Math.max(0, residual / values),
                        received / values - noise.variance(),
                        noise.variance(),
                        noise.limit(values) + NoiseReading.SURE * scatter / values));
    }

    private static int users(ResourceGrid grid, List<Element> elements) {
        int count = 0;
        for (int k = 0; k < grid.frame().users(); k++) {
            int user = k;
            count += elements.stream().anyMatch(at -> grid.hasPilot(at, user)) ? 1 : 0;
        }
        return count;
    }

    /** Weights the users by their estimated channels, or alike if those are all zero. */
    private static double dataShare(ResourceGrid grid, Estimate estimate, Element at) {
        double data = 0;
        double all = 0;
        for (int k = 0; k < grid.frame().users(); k++) {
            double gain = Math.min(1e100, Math.max(1e-100, Phasors.energy(grid.channel(estimate, at, k))));
            data += gain * grid.dataPower(at, k);
            all += gain * (grid.dataPower(at, k) + Phasors.energy(grid.pilot(at, k)));
        }
        return data / all;
    }

    double excess() {
        return Math.max(0, residual - noise);
    }

    /** Returns the share of the signal that is left. A signal too weak to show is taken for the least that would. */
    double unexplainedShare() {
        return excess() / Math.max(signal, limit - noise);
    }

    boolean fails() {
        return residual > limit && unexplainedShare() > TOLERATED_SHARE;
    }

    /** Says whether a bad estimate would have failed. */
    boolean isTelling() {
        return VISIBLE_SHARE * signal > limit - noise;
    }

    /** Says whether the estimate has taken over noise that is strong enough to matter. */
    boolean copiesNoise() {
        return residual < COPIED_SHARE * noise && noise > TOLERATED_SHARE * signal;
    }
}

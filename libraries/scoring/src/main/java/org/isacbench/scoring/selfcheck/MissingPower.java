package org.isacbench.scoring.selfcheck;

import java.util.List;
import java.util.Optional;
import org.isacbench.api.Estimate;
import org.isacbench.scoring.selfcheck.ResourceGrid.Element;

/**
 * Finds a channel that is too weak for the data that arrived. An estimator that is unsure between its pilots shrinks its
 * answer there, which leaves both the fit to the pilots and the span of the channels as they were.
 */
final class MissingPower {
    /** A posterior mean lacks as much of the power as its error has, so this stands for an NMSE of -4 dB. */
    private static final double TOLERATED_SHARE = 0.4;

    /** The data's own power is then known to a few percent. */
    private static final int ENOUGH_ELEMENTS = 1000;

    private MissingPower() {}

    /** Returns the lack as a misfit, if chance and the noise cannot account for it. */
    static Optional<Misfit> of(ResourceGrid grid, Estimate estimate, List<NoiseReading> readings) {
        List<Element> elements = ResourceGrid.spread(
                grid.elements().stream()
                        .filter(at -> at.hasData() && !at.hasPilot())
                        .toList(),
                ENOUGH_ELEMENTS);
        if (elements.isEmpty()) {
            return Optional.empty();
        }
        double values = (double) elements.size() * grid.antennas();
        double received = 0;
        double squares = 0;
        double expected = 0;
        for (Element at : elements) {
            double energy = Phasors.energy(grid.received(at)) / values;
            received += energy;
            squares += energy * energy;
            for (int k = 0; k < grid.frame().users(); k++) {
                expected += grid.dataPower(at, k) * Phasors.energy(grid.channel(estimate, at, k)) / values;
            }
        }
        // Gaussian symbols of one user scatter the most: each element's energy is as uncertain as it is large.
        double chance = 1 + NoiseReading.SURE * Math.sqrt(squares) / received;
        NoiseReading noise = NoiseReading.tightest(readings, values).orElseThrow();
        double leastSignal = (received - noise.limit(values)) / chance;
        double signal = received - noise.variance();
        return expected < (1 - TOLERATED_SHARE) * leastSignal
                ? Optional.of(new Misfit(received - expected, signal, noise.variance(), noise.limit(values)))
                : Optional.empty();
    }
}

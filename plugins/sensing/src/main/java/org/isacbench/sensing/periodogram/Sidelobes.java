package org.isacbench.sensing.periodogram;

import java.util.ArrayList;
import java.util.List;
import org.isacbench.api.Direction;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.sensing.periodogram.Interpolation.Top;
import org.isacbench.sensing.periodogram.RadarMap.Peak;
import org.isacbench.sensing.scan.Steering;

/**
 * What is left of a target that is no single point cannot be cancelled, so its sidelobes and grating lobes are blanked.
 * For each peak of the map this sums the amplitudes that such remnants can leak there, by their ambiguity functions with
 * the nulls filled in.
 */
final class Sidelobes {
    /**
     * What one remnant leaks.
     *
     * @param responses its response, and how that changes over its extent in u and in v
     * @param powers at each peak's delay and shift, in the target's own beam
     */
    private record Leak(ComplexMatrix responses, float[] powers) {}

    /** How far a remnant's parts may be from its direction, in radians rms: a third of a cell. */
    private static final double EXTENT = 0.6;

    private static final double RAISED = 6;

    private final RadarMap map;
    private final Steering steering;
    private final List<Peak> peaks;
    private final List<Leak> leaks = new ArrayList<>();

    Sidelobes(RadarMap map, Steering steering, List<Peak> peaks) {
        this.map = map;
        this.steering = steering;
        this.peaks = peaks;
    }

    /** Returns the amplitude at a peak's delay and shift, in a direction. */
    double amplitudeAt(int peak, Direction direction) {
        ComplexVector beam = steering.response(direction);
        double amplitude = 0;
        for (Leak leak : leaks) {
            double pattern = leak.responses().dotRows(beam).energy() / beam.length() / beam.length();
            amplitude += Math.sqrt(pattern * leak.powers()[peak]);
        }
        return amplitude;
    }

    /**
     * Adds a remnant. Its pattern is a derivative of its target's, which weights the edges of the aperture more, so its
     * sidelobes are higher than a point's: by a factor that grows with the order, and so with the target's lead.
     */
    void add(Top remnant, double targetPower) {
        double[][] ambiguity = map.ambiguity(remnant.delayS(), remnant.dopplerHz());
        double energy = remnant.onAntennas().energy() * RAISED * Math.sqrt(targetPower / remnant.power());
        float[] powers = new float[peaks.size()];
        for (int i = 0; i < powers.length; i++) {
            powers[i] = (float) (energy * highestNear(ambiguity, peaks.get(i)));
        }
        ComplexVector response = steering.response(remnant.direction());
        double[][] rates = steering.rates(remnant.direction());
        ComplexMatrix responses = new ComplexMatrix(3, response.length(), i -> {
            if (i == 2) {
                return response;
            }
            ComplexVector slope = response.derivative(rates[i]);
            return slope.scale(slope.energy() > 0 ? EXTENT * Math.sqrt(response.length() / slope.energy()) : 0);
        });
        leaks.add(new Leak(responses, powers));
    }

    private double highestNear(double[][] ambiguity, Peak peak) {
        double highest = 0;
        for (int i = -1; i <= 1; i++) {
            for (int j = -1; j <= 1; j++) {
                int row = map.row(peak, i);
                int column = map.column(peak, j);
                highest = row < 0 || column < 0 ? highest : Math.max(highest, ambiguity[row][column]);
            }
        }
        return highest;
    }
}

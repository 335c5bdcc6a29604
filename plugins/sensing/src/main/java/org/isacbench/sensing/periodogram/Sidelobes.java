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
 * Groups a target's sidelobes and grating lobes with it. For each peak of the map it sums the amplitudes that stronger
 * targets can leak there, by their ambiguity functions. Nulls are filled in, since a target may be several close ones.
 */
final class Sidelobes {
    /**
     * What one target leaks.
     *
     * @param responses its response, and how that changes over its extent in u and in v
     * @param powers at each peak's delay and shift, in the target's own beam
     */
    private record Leak(Top target, ComplexMatrix responses, float[] powers) {}

    /** How far a target's parts may be from its direction, in radians rms: a third of a cell. */
    private static final double EXTENT = 0.6;

    /** Parts in opposite phase split the beam. The lesser half is this near in radians rms, with this share of power. */
    private static final double SPLIT_DISTANCE = 2.7;

    private static final double SPLIT_POWER = 0.36;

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
            if (leak.powers()[peak] > leak.target().power() / 2
                    && steering.distance(direction, leak.target().direction()) < SPLIT_DISTANCE) {
                pattern = Math.max(pattern, SPLIT_POWER);
            }
            amplitude += Math.sqrt(pattern * leak.powers()[peak]);
        }
        return amplitude;
    }

    void add(Top target) {
        double[][] ambiguity = map.ambiguity(target.delayS(), target.dopplerHz());
        double energy = target.gains().energy();
        float[] powers = new float[peaks.size()];
        for (int i = 0; i < powers.length; i++) {
            powers[i] = (float) (energy * highestNear(ambiguity, peaks.get(i)));
        }
        ComplexVector response = steering.response(target.direction());
        double[][] rates = steering.rates(target.direction());
        ComplexMatrix responses = new ComplexMatrix(3, response.length(), i -> {
            if (i == 2) {
                return response;
            }
            ComplexVector slope = response.derivative(rates[i]);
            return slope.scale(slope.energy() > 0 ? EXTENT * Math.sqrt(response.length() / slope.energy()) : 0);
        });
        leaks.add(new Leak(target, responses, powers));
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

package org.isacbench.channels.gpp;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.channels.IncidentRay;

/**
 * The paths between the panel and one user. Their powers sum to 1.
 *
 * @param axis the direction of the direct path
 * @param directPower 0 without a line of sight
 * @param gain what path loss and shadow fading multiply the powers by
 */
record ClusteredLink(Position user, Angles axis, double directPower, List<RayCluster> clusters, double gain) {
    /** Steps 10 to 12: gives each ray a random phase, and the direct path the phase of its length. */
    List<IncidentRay> drawRays(double carrierHz, RandomGenerator random) {
        List<IncidentRay> rays = new ArrayList<>();
        if (directPower > 0) {
            rays.add(ray(axis, 0, directPower, -carrierHz * user.rangeM() / Radio.SPEED_OF_LIGHT));
        }
        for (RayCluster cluster : clusters) {
            for (RayOffset offset : cluster.offsets()) {
                rays.add(ray(
                        cluster.centre().plus(offset.turn()),
                        cluster.excessS() + offset.delayS(),
                        cluster.power() / cluster.offsets().size(),
                        random.nextDouble()));
            }
        }
        return rays;
    }

    /**
     * Returns the unit vector along which each of the {@link #drawRays rays} leaves the user.
     *
     * @param centres the clusters' angles at the user
     * @param spread the rms spreads within a cluster there
     */
    List<Position> drawDepartures(List<Angles> centres, Angles spread, RandomGenerator random) {
        List<Position> departures = new ArrayList<>();
        if (directPower > 0) {
            departures.add(axis.reversed().unit());
        }
        for (int n = 0; n < clusters.size(); n++) {
            for (Angles turn : RayOffset.drawAtUser(clusters.get(n).offsets(), spread, random)) {
                departures.add(centres.get(n).plus(turn).unit());
            }
        }
        return departures;
    }

    /** Returns the angles at which the user sees each cluster's equivalent point, or else the panel. */
    List<Angles> anglesToPoints() {
        return clusters.stream()
                .map(cluster -> cluster.excessS() > 0
                        ? Angles.towards(IncidentRay.unit(user, cluster.equivalentPoint(user)))
                        : axis.reversed())
                .toList();
    }

    private IncidentRay ray(Angles angles, double excessS, double power, double phaseCycles) {
        double amplitude = Math.sqrt(gain * power);
        double phase = 2 * Math.PI * phaseCycles;
        return new IncidentRay(
                angles.unit(),
                user.rangeM() / Radio.SPEED_OF_LIGHT + excessS,
                amplitude * StrictMath.cos(phase),
                amplitude * StrictMath.sin(phase));
    }

    ClusteredLink withGain(double newGain) {
        return new ClusteredLink(user, axis, directPower, clusters, newGain);
    }

    /** Returns the equivalent single-bounce points. A cluster that arrives with the direct path has none. */
    List<Position> points() {
        return clusters.stream()
                .filter(cluster -> cluster.excessS() > 0)
                .map(cluster -> cluster.equivalentPoint(user))
                .toList();
    }

    /** Returns the link of a neighbour whose clusters come from the same {@link #points}. */
    ClusteredLink sharedWith(Position neighbour) {
        Angles newAxis = Angles.towards(neighbour);
        List<RayCluster> moved = new ArrayList<>();
        for (RayCluster cluster : clusters) {
            if (cluster.excessS() > 0) {
                Position point = cluster.equivalentPoint(user);
                double excessM = point.rangeM() + point.distanceM(neighbour) - neighbour.rangeM();
                moved.add(cluster.movedTo(cluster.centre(), excessM / Radio.SPEED_OF_LIGHT));
            } else {
                moved.add(cluster.movedTo(newAxis, 0));
            }
        }
        return new ClusteredLink(neighbour, newAxis, directPower, moved, gain);
    }

    /** Returns this link with one ray for each of its {@link #points}, and the other power in the direct path. */
    ClusteredLink collapsed() {
        List<RayOffset> centreOnly = List.of(new RayOffset(new Angles(0, 0), 0));
        List<RayCluster> single = new ArrayList<>();
        double direct = directPower;
        for (RayCluster cluster : clusters) {
            if (cluster.excessS() > 0) {
                single.add(new RayCluster(cluster.centre(), cluster.excessS(), cluster.power(), centreOnly));
            } else {
                direct += cluster.power();
            }
        }
        return new ClusteredLink(user, axis, direct, single, gain);
    }
}

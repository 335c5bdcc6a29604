package org.isacbench.channels.file;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.channelfiles.PanelElements;

/**
 * Holds what arrives with the straight line's delay against the users' directions. A direct path need not dominate:
 * it is enough that another reading of the file explains it much better for every user.
 */
final class DirectionCheck {
    /** A direct path with less of a user's power may be chance. */
    private static final double LEAST_SHARE = 0.1;

    private static final double LEAST_FIT = 0.6;
    private static final double LEAST_GAIN = 1.3;

    /** A wave from elsewhere with less of the power, or more than so much later, may be an early reflection. */
    private static final double DOMINANT = 0.6;

    private static final double MOST_LAG_M = 2;

    /** A direct path is seldom alone in its cell, and a measurement's timing is rough. */
    private static final double ROUGH_SHARE = 0.2;

    private static final double ROUGH_LAG_M = 6;
    private static final double POOR_FIT = 0.3;

    /** In direction cosines; 6° at boresight. */
    private static final double TOLERANCE = 0.1;

    private static final int MOST_STEPS = 128;

    private final ComplexCube channel;
    private final List<Position> users;
    private final AntennaMapping mapping;
    private final Radio radio;
    private final double wavelengthM;
    private final List<Position> elements;
    private final List<Wave> waves;

    /** Takes a channel on the mapping's array, whose geometry must be known. */
    DirectionCheck(ComplexCube channel, List<Position> users, AntennaMapping mapping, Radio radio) {
        this.channel = channel;
        this.users = users;
        this.mapping = mapping;
        this.radio = radio;
        wavelengthM = Radio.SPEED_OF_LIGHT / radio.carrierHz();
        elements = mapping.array()
                .elementPositions()
                .orElseGet(() ->
                        PanelElements.of(mapping.array().panel().orElseThrow(), wavelengthM / 2, wavelengthM / 2));
        waves = waves(1);
    }

    /** Tells whether every user's wave, in the file's order, speaks for one order and against another. */
    static boolean prefers(List<Wave> waves, AntennaOrder order, AntennaOrder other) {
        return speaksFor(waves, wave -> wave.fit(order), wave -> wave.fit(other));
    }

    private static boolean speaksFor(List<Wave> waves, ToDoubleFunction<Wave> fit, ToDoubleFunction<Wave> otherFit) {
        return !waves.isEmpty()
                && waves.stream().allMatch(wave -> isDirect(wave, fit.applyAsDouble(wave)))
                && waves.stream().mapToDouble(fit).sum()
                        > LEAST_GAIN * waves.stream().mapToDouble(otherFit).sum();
    }

    private static boolean isDirect(Wave wave, double fit) {
        return fit > LEAST_FIT && fit * wave.share() > LEAST_SHARE;
    }

    /** Returns the keys of an order that fits far better than the one in use. */
    Optional<String> betterOrder() {
        if (!mapping.orderIsOpen()
                || mapping.array().panel().isEmpty()
                || waves.stream().allMatch(wave -> LEAST_GAIN * fit(wave) > 1)
                || !holdsForMost(k -> isOnTime(waves.get(k), k, 1, ROUGH_LAG_M))) {
            return Optional.empty();
        }
        int[] inverse = new int[elements.size()];
        IntStream.range(0, inverse.length)
                .forEach(m -> inverse[mapping.fileIndices().get(m)] = m);
        List<Wave> stored = waves.stream().map(wave -> wave.picked(inverse)).toList();
        return AntennaOrder.all(radio.panel()).stream()
                .filter(order ->
                        speaksFor(stored, wave -> wave.fit(order), wave -> fit(waves.get(stored.indexOf(wave)))))
                // Among the many other panels, one often fits by chance.
                .filter(order -> order.panel().equals(radio.panel())
                        || stored.stream().allMatch(wave -> LEAST_GAIN * wave.fit(order) > 1))
                .findFirst()
                .map(order -> order.keys(radio.panel()));
    }

    /** Tells whether the direct paths arrive a power of two later than they should, as with too small a spacing. */
    boolean arrivesLate() {
        return waves.stream().noneMatch(wave -> fit(wave) * wave.share() > LEAST_SHARE)
                && IntStream.of(2, 4, 8, 16).anyMatch(factor -> {
                    List<Wave> late = waves(factor);
                    return IntStream.range(0, late.size())
                            .allMatch(k -> isDirect(late.get(k), fit(late.get(k)))
                                    && isOnTime(late.get(k), k, factor, factor * MOST_LAG_M));
                });
    }

    /** Tells whether most users' power arrives on time as a plane wave, but from elsewhere. */
    boolean comesFromElsewhere() {
        return holdsForMost(k -> {
            Wave wave = waves.get(k);
            if (wave.share() < DOMINANT || LEAST_GAIN * fit(wave) > 1 || !isOnTime(wave, k, 1, MOST_LAG_M)) {
                return false;
            }
            Direction own = wave.user().direction();
            double near = bestPlaneFit(wave, own.u(), own.v(), TOLERANCE);
            double best = bestPlaneFit(wave, 0, 0, 1);
            return best > Math.max(LEAST_FIT, chanceFit()) && best > 1.05 * near;
        });
    }

    /** Tells whether most users' power arrives on time, but with phases that no wave has. */
    boolean isUncalibrated() {
        return holdsForMost(k -> {
            Wave wave = waves.get(k);
            return wave.share() > ROUGH_SHARE
                    && fit(wave) < POOR_FIT
                    && isOnTime(wave, k, 1, ROUGH_LAG_M)
                    && bestPlaneFit(wave, 0, 0, 1) < chanceFit();
        });
    }

    /** Random phases seldom fit any plane wave better than this. */
    private double chanceFit() {
        return Math.min(0.7, 0.15 + 3.5 / elements.size());
    }

    private boolean holdsForMost(IntPredicate ofUser) {
        return 2 * IntStream.range(0, users.size()).filter(ofUser).count() > users.size();
    }

    private boolean isOnTime(Wave wave, int k, int factor, double toleranceM) {
        return Math.abs(wave.lagM(channel, k, factor * users.get(k).rangeM(), radio)) < toleranceM;
    }

    private List<Wave> waves(int factor) {
        return IntStream.range(0, users.size())
                .mapToObj(k ->
                        Wave.of(channel, k, users.get(k), factor * users.get(k).rangeM(), radio))
                .toList();
    }

    /** A measured array may be as large as the room, so the wave may be a sphere. */
    private double fit(Wave wave) {
        Position user = wave.user();
        return Math.max(
                planeFit(wave, user), wave.fit(m -> -2 * Math.PI * user.distanceM(elements.get(m)) / wavelengthM));
    }

    private double planeFit(Wave wave, Position towards) {
        double scale = 2 * Math.PI / wavelengthM / towards.rangeM();
        return wave.fit(m -> scale
                * (towards.xM() * elements.get(m).xM()
                        + towards.yM() * elements.get(m).yM()
                        + towards.zM() * elements.get(m).zM()));
    }

    /** Searches a square of directions in steps of a quarter beam or less. */
    private double bestPlaneFit(Wave wave, double centreU, double centreV, double reach) {
        double[] across = offsets(Position::yM, reach);
        double[] up = offsets(Position::zM, reach);
        double best = 0;
        for (double du : across) {
            for (double dv : up) {
                double u = centreU + du;
                double v = centreV + dv;
                best = Math.max(best, planeFit(wave, new Position(Math.sqrt(Math.max(0, 1 - u * u - v * v)), u, v)));
            }
        }
        return best;
    }

    private double[] offsets(ToDoubleFunction<Position> axis, double reach) {
        DoubleSummaryStatistics extent = elements.stream().mapToDouble(axis).summaryStatistics();
        int steps =
                (int) Math.min(MOST_STEPS, Math.ceil(6 * reach * (extent.getMax() - extent.getMin()) / wavelengthM));
        return IntStream.rangeClosed(-steps, steps)
                .mapToDouble(i -> reach * i / Math.max(1, steps))
                .toArray();
    }
}

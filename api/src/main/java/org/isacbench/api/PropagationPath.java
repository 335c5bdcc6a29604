package org.isacbench.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One path from a user to the array. On subcarrier n, at a time t after the first symbol, it adds
 * gain·exp(-j2π·n·f0·delay)·exp(j2π·doppler·t) times the array's response to its direction. A target that comes nearer
 * has a positive shift.
 *
 * @since 1.2.0
 */
public final class PropagationPath {
    private final int user;
    private final double delayS;
    private final double dopplerHz;
    private final double gainRe;
    private final double gainIm;
    private final @Nullable Direction direction;
    private final OptionalDouble score;

    private PropagationPath(
            int user,
            double delayS,
            double dopplerHz,
            double gainRe,
            double gainIm,
            @Nullable Direction direction,
            OptionalDouble score) {
        this.user = user;
        this.delayS = delayS;
        this.dopplerHz = dopplerHz;
        this.gainRe = gainRe;
        this.gainIm = gainIm;
        this.direction = direction;
        this.score = score;
    }

    /** Returns a path of a user, counted from 0, with neither a direction nor a score. */
    public static PropagationPath of(int user, double delayS, double dopplerHz, double gainRe, double gainIm) {
        return new PropagationPath(user, delayS, dopplerHz, gainRe, gainIm, null, OptionalDouble.empty());
    }

    /** Returns this path with its direction. A cosine that the array cannot see is 0. */
    public PropagationPath withDirection(Direction value) {
        return new PropagationPath(user, delayS, dopplerHz, gainRe, gainIm, value, score);
    }

    /** Returns this path with how sure the estimator is of it. Higher is surer, on one scale for all frames. */
    public PropagationPath withScore(double value) {
        return new PropagationPath(user, delayS, dopplerHz, gainRe, gainIm, direction, OptionalDouble.of(value));
    }

    /** Returns the paths, each later by its user's clock offset. */
    static List<PropagationPath> delayed(List<PropagationPath> paths, List<Double> offsetsS) {
        return paths.stream()
                .map(p -> new PropagationPath(
                        p.user, p.delayS + offsetsS.get(p.user), p.dopplerHz, p.gainRe, p.gainIm, p.direction, p.score))
                .toList();
    }

    public int user() {
        return user;
    }

    /** Returns the delay. It includes the user's clock offset, except in a {@link Scene}. */
    public double delayS() {
        return delayS;
    }

    /** Returns the Doppler shift, counted from that of the user's paths that stand still. */
    public double dopplerHz() {
        return dopplerHz;
    }

    public double gainRe() {
        return gainRe;
    }

    public double gainIm() {
        return gainIm;
    }

    /** Returns the direction of arrival, unless the array's geometry is unknown. */
    public Optional<Direction> direction() {
        return Optional.ofNullable(direction);
    }

    public OptionalDouble score() {
        return score;
    }

    /** Returns half the path's length, which is the distance to the target if the transmitter is at the array. */
    public double rangeM() {
        return Radio.SPEED_OF_LIGHT * delayS / 2;
    }

    /** Returns the rate at which {@link #rangeM} grows. */
    public double speedMps(double carrierHz) {
        return 0.0 - dopplerHz * Radio.SPEED_OF_LIGHT / carrierHz / 2;
    }

    /**
     * Returns the point at which a single bounce gives this path. There is none without a direction, or if the path is
     * no longer than the straight line.
     *
     * @param timeOffsetS the transmitter's clock offset, which the delay includes
     */
    public Optional<Position> target(Position transmitter, double timeOffsetS) {
        double lengthM = Radio.SPEED_OF_LIGHT * (delayS - timeOffsetS);
        double baselineM = transmitter.rangeM();
        if (direction == null || !(lengthM > baselineM * (1 + 1e-9))) {
            return Optional.empty();
        }
        Position unit = direction.at(1);
        double alongM = unit.xM() * transmitter.xM() + unit.yM() * transmitter.yM() + unit.zM() * transmitter.zM();
        return Optional.of(direction.at((lengthM * lengthM - baselineM * baselineM) / (2 * (lengthM - alongM))));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PropagationPath path
                && user == path.user
                && Double.compare(delayS, path.delayS) == 0
                && Double.compare(dopplerHz, path.dopplerHz) == 0
                && Double.compare(gainRe, path.gainRe) == 0
                && Double.compare(gainIm, path.gainIm) == 0
                && Objects.equals(direction, path.direction)
                && score.equals(path.score);
    }

    @Override
    public int hashCode() {
        return Objects.hash(user, delayS, dopplerHz, gainRe, gainIm, direction, score);
    }

    @Override
    public String toString() {
        return "user " + user + " at " + delayS + " s and " + dopplerHz + " Hz"
                + (direction == null ? "" : " from " + direction);
    }
}

package org.isacbench.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.api.Radio;
import org.isacbench.numerics.geometry.Echo;
import org.isacbench.numerics.geometry.Link;
import org.isacbench.numerics.geometry.PathModel;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.signal.Band;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.numerics.signal.Ray;

/**
 * Repairs a user whose echoes have slipped by whole periods of its pilots. The data see only differences of delay, and
 * the pilots only delays up to their period, so one echo at a wrong alias can draw all the others after it at no cost
 * in likelihood. Of the aliases, the one whose power arrives soonest after the earliest possible moment is taken.
 */
final class Reanchoring {
    /** Power in the last quarter of the delays has probably wrapped round from before the start, and costs this much more. */
    private static final double WRAPPED = 4;

    /** An echo this close to an alias of the direct path, in beam widths and delay cells, may be part of that path. */
    private static final double NEAR_WIDTHS = 0.5;

    private static final double NEAR_CELLS = 1.5;
    private static final double SAME_CELLS = 0.3;

    /** Such echoes are moved onto the direct path if they have this share of the user's power. */
    private static final double STRAY_SHARE = 0.1;

    private final PathModel model;
    private final int user;
    private final Observation observation;
    private final Band pilots;
    private final double spanM;
    private final double earliestM;
    private final int[] own;

    Reanchoring(PathModel model, int user, Observation observation) {
        this.model = model;
        this.user = user;
        this.observation = observation;
        pilots = observation.pilotsOnly().bandOf(user);
        spanM = observation.bandOf(user).periodM();
        Priors priors = model.geometry().priors();
        earliestM = priors.userPositions().get(user).rangeM()
                - priors.maxTimeOffsetS() * Radio.SPEED_OF_LIGHT
                - 3 * priors.userPositionStd().rangeM()
                - observation.delayCellM() / 2;
        own = model.paths(link -> link.user() == user);
    }

    /** Returns the repaired model; the same one if nothing has slipped. */
    PathModel repaired() {
        double period = pilots.periodM();
        if (period < observation.delayCellM() || period >= spanM) {
            return model;
        }
        double slip = IntStream.range(0, (int) Math.round(spanM / period))
                .mapToObj(i -> i * period)
                .min(Comparator.comparingDouble(this::lateness))
                .orElseThrow();
        int[] strays = Arrays.stream(own).filter(p -> strayM(p, slip) != 0).toArray();
        boolean gather = model.gains().select(strays).energy()
                > STRAY_SHARE * model.gains().select(own).energy();
        if (slip == 0 && !gather) {
            return model;
        }
        List<PathModel.Birth> moved = new ArrayList<>();
        ComplexVector gains = model.gains().copy();
        for (int p : own) {
            moved.add(echo(p, slip + (gather ? strayM(p, slip) : 0)));
            gains.set(p, Complex.ZERO);
        }
        return absorbed(
                model.withGains(gains).select(model.paths(link -> link.user() != user || link.isDirect())), moved);
    }

    private Ray ray(int path) {
        return model.geometry().ray(model.links().get(path));
    }

    /** Returns a length within the first period of all the user's subcarriers. */
    private double wrapped(double lengthM) {
        return lengthM - spanM * Math.floor((lengthM - earliestM) / spanM);
    }

    private double lateness(double slipM) {
        double sum = 0;
        for (int p : own) {
            double late = wrapped(ray(p).lengthM() - slipM) - earliestM;
            sum += model.gains().energy(p) * late * (late > 0.75 * spanM ? WRAPPED : 1);
        }
        return sum;
    }

    /** Returns by how many whole periods, in metres, a path follows the direct one of which it could be part; else 0. */
    private double strayM(int path, double slipM) {
        Ray direct = model.geometry().ray(new Link(user, Link.DIRECT));
        double excess = wrapped(ray(path).lengthM() - slipM) - direct.lengthM();
        double periods = pilots.periodM() * Math.rint(excess / pilots.periodM());
        return isNear(ray(path).direction(), excess - periods, NEAR_CELLS) ? periods : 0;
    }

    private boolean isNear(Direction direction, double excessM, double cells) {
        return observation
                                .aperture()
                                .separation(
                                        direction, model.geometry().user(user).direction())
                        < NEAR_WIDTHS
                && Math.abs(excessM) < cells * observation.delayCellM();
    }

    /** Returns a path made shorter, with its gain turned so that the pilots see no change. */
    private PathModel.Birth echo(int path, double byM) {
        double length = wrapped(ray(path).lengthM() - byM);
        Complex turn = Complex.phasor(pilots.rates()[0] * (ray(path).lengthM() - length));
        return new PathModel.Birth(
                new Echo(ray(path).direction(), length - model.geometry().directLengthM(user)),
                Map.of(user, model.gains().get(path).times(turn)));
    }

    /** Adds the echoes to a model, with those that lie on the direct path merged into it. */
    private PathModel absorbed(PathModel bare, List<PathModel.Birth> echoes) {
        int direct = bare.paths(link -> link.user() == user)[0];
        ComplexVector gains = bare.gains().copy();
        List<PathModel.Birth> others = new ArrayList<>();
        for (PathModel.Birth birth : echoes) {
            if (isNear(birth.source().direction(), birth.source().excessM(Position.ORIGIN), SAME_CELLS)) {
                birth.gains().values().forEach(gain -> gains.add(direct, gain));
            } else {
                others.add(birth);
            }
        }
        return bare.withGains(gains).with(others);
    }
}

package org.isacbench.marginal.aliases;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.marginal.proposals.PeakPicker;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.geometry.Echo;
import org.isacbench.receivers.geometry.PathLink;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.DictionaryRay;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.pilots.ClockWindow;
import org.isacbench.receivers.signal.Band;

/**
 * Repairs a user whose echoes have slipped by whole periods of its pilots. The data see only differences of delay, and
 * the pilots only delays up to their period, so one echo at a wrong alias can draw all the others after it at no cost
 * in likelihood. Of the aliases, the one whose power arrives soonest after the earliest possible moment is taken.
 *
 * <p>Without a direct path and with few pilots, as on 3GPP UMa NLOS, most frames have such a user, and the channel's NMSE
 * would be near 0 dB. An echo that the fit has moved beyond the period of all its user's subcarriers is rarer. It is
 * right on those subcarriers and wrong between them, which costs such a frame about 5 dB.
 */
public final class Reanchoring {
    /** Power in the last quarter of the delays has probably wrapped round from before the start, and costs this much more. */
    private static final double WRAPPED = 4;

    /** An echo within the direct path's main lobe, down to 9 dB, may be part of that path. In beam widths. */
    private static final double NEAR_WIDTHS = 0.7;

    /** A direct path with this share of the power stays, if its aliases are so close that several fit the clock's window. */
    private static final double ANCHOR_SHARE = 0.1;

    /** This much power from the user's direction and on time is a line of sight: a K-factor of -2 dB. */
    private static final double LINE_OF_SIGHT_SHARE = 0.4;

    private final PathModel model;
    private final int user;
    private final Observation observation;
    private final Band pilots;
    private final double spanM;
    private final ClockWindow window;
    private final int[] own;

    public Reanchoring(PathModel model, int user, Observation observation) {
        this.model = model;
        this.user = user;
        this.observation = observation;
        pilots = observation.pilotsOnly().bandOf(user);
        spanM = observation.bandOf(user).periodM();
        window = ClockWindow.of(observation, user);
        own = model.paths(link -> link.user() == user);
    }

    /** Returns the model with all the user's paths at their likeliest alias, if they are not there. */
    public Optional<PathModel> withoutSlip() {
        if (!hasAliases()) {
            return Optional.empty();
        }
        int[] direct = model.paths(link -> link.user() == user && link.isDirect());

        int[] nearDirect = Arrays.stream(own).filter(this::isNearDirect).toArray();
        if (share(nearDirect) > LINE_OF_SIGHT_SHARE
                || (share(direct) > ANCHOR_SHARE && pilots.periodM() < window.widthM())) {
            return Optional.empty();
        }
        double slip = IntStream.range(0, (int) Math.round(spanM / pilots.periodM()))
                .mapToObj(i -> i * pilots.periodM())
                .min(Comparator.comparingDouble(this::lateness))
                .orElseThrow();
        return slip == 0 ? Optional.empty() : Optional.of(shortened(own, slip));
    }

    /** Returns the model with any echo beyond the period of all the user's subcarriers brought into the first. */
    public Optional<PathModel> withinPeriod() {
        int[] beyond = Arrays.stream(own)
                .filter(p -> hasAliases()
                        && !model.links().get(p).isDirect()
                        && ray(p).delayM() >= window.earliestM() + spanM)
                .toArray();
        return beyond.length == 0 ? Optional.empty() : Optional.of(shortened(beyond, 0));
    }

    private double share(int[] paths) {
        return model.gains().select(paths).energy() / model.gains().select(own).energy();
    }

    private boolean hasAliases() {
        return pilots.periodM() >= observation.delayCellM() && pilots.periodM() < spanM;
    }

    /** Replaces some paths by shorter echoes. A direct path stays, with no gain. */
    private PathModel shortened(int[] paths, double byM) {
        int[] staying = IntStream.range(0, model.links().size())
                .filter(p -> model.links().get(p).isDirect() || Arrays.binarySearch(paths, p) < 0)
                .toArray();
        return model.withGains(model.gains().copy().setAll(paths, new ComplexVector(paths.length)))
                .select(staying)
                .with(Arrays.stream(paths).mapToObj(p -> echo(p, byM)).toList());
    }

    private DictionaryRay ray(int path) {
        return model.geometry().ray(model.links().get(path));
    }

    /** Returns a delay within the first period of all the user's subcarriers. */
    private double wrapped(double delayM) {
        return delayM - spanM * Math.floor((delayM - window.earliestM()) / spanM);
    }

    private double lateness(double slipM) {
        double sum = 0;
        for (int p : own) {
            double late = wrapped(ray(p).delayM() - slipM) - window.earliestM();
            sum += model.gains().energy(p) * late * (late > 0.75 * spanM ? WRAPPED : 1);
        }
        return sum;
    }

    private boolean isNearDirect(int path) {
        DictionaryRay direct = model.geometry().ray(new PathLink(user, PathLink.DIRECT));
        return observation.aperture().separation(ray(path).direction(), direct.direction()) < NEAR_WIDTHS
                && Math.abs(wrapped(ray(path).delayM()) - direct.delayM())
                        < PeakPicker.APART_CELLS * observation.delayCellM();
    }

    /** Returns a path made shorter, with its gain turned so that the pilots see no change. */
    private PathModel.Birth echo(int path, double byM) {
        double delay = wrapped(ray(path).delayM() - byM);
        Complex turn = Complex.phasor(pilots.rates()[0] * (ray(path).delayM() - delay));
        return new PathModel.Birth(
                new Echo(ray(path).direction(), delay - model.geometry().directDelayM(user)),
                user,
                model.gains().get(path).times(turn),
                model.dopplers().of(path));
    }
}

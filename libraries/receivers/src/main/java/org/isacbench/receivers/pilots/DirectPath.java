package org.isacbench.receivers.pilots;

import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Frame;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.api.Radio;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.Aperture;
import org.isacbench.receivers.signal.Band;

/**
 * The strongest path that a user's pilots show from its expected direction, at the delays that its clock allows.
 *
 * @param offsetM its delay less the user's expected range; 0 for a user without pilots
 * @param power its power at one antenna
 */
public record DirectPath(double offsetM, double power) {
    private static final int STEPS_PER_CELL = 16;
    private static final int MOST_STEPS = 4096;
    /** A path with less than this share of the user's power may be a later one, or noise. */
    private static final double LEAST_SHARE = 0.1;

    /** Returns each user's. */
    public static List<DirectPath> of(Observation observation) {
        PilotElements elements = new PilotElements(observation.blocks(), observation.users());
        Priors priors = observation.frame().priors();
        double doubtM = priors.maxTimeOffsetS() == 0 ? 0 : ClockWindow.doubtM(priors, 1);
        int side = (int) Math.min(MOST_STEPS, Math.ceil(STEPS_PER_CELL * doubtM / observation.delayCellM()));
        return IntStream.range(0, observation.users())
                .mapToObj(user -> search(observation.frame(), elements, user, 0, doubtM / Math.max(1, side), side))
                .toList();
    }

    /** Returns each user's clock offset, if its expected range is right. */
    public static List<Double> offsetsS(List<DirectPath> paths) {
        return paths.stream().map(path -> path.offsetM / Radio.SPEED_OF_LIGHT).toList();
    }

    /** Searches so many steps either side of an offset, on a frame with a panel and priors. */
    static DirectPath search(Frame frame, PilotElements elements, int user, double middleM, double stepM, int side) {
        int[] own = elements.of(user);
        if (own.length == 0) {
            return new DirectPath(0, 0);
        }
        Position position = frame.priors().userPositions().get(user);
        ComplexVector beam = new Aperture(frame.array().panel().orElseThrow()).steer(position.direction());
        ComplexVector matched = elements.matched(user, beam).select(own);
        Band band = new Band(
                IntStream.of(own).map(e -> elements.subcarriers()[e]).toArray(), 0, frame.subcarrierSpacingHz());
        double gain = frame.antennas() * elements.pilots().row(user).energy();
        DirectPath best = new DirectPath(0, -1);
        // From the middle outwards, so that the expected range wins a tie.
        for (int i = 0; i <= 2 * side; i++) {
            double offsetM = middleM + stepM * (i % 2 == 0 ? i / 2 : -(i + 1) / 2);
            double power =
                    band.phasors(position.rangeM() + offsetM).dot(matched).energy() / (gain * gain);
            best = power > best.power * (1 + 1e-12) ? new DirectPath(offsetM, power) : best;
        }
        return best;
    }

    /** Tells whether this is indeed a direct path, for a user whose channel has some power. */
    public boolean isSeen(double channelPower) {
        return power > LEAST_SHARE * channelPower;
    }
}

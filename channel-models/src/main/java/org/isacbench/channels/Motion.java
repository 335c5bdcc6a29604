package org.isacbench.channels;

import java.util.List;
import java.util.function.Supplier;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;

/** Users who move level, at one speed, each on its own heading. Only the rays' phases change within a frame. */
public final class Motion {
    public static final Parameter<Double> SPEED =
            Parameter.real("speed_mps", 0, 0, 10_000, "Speed of every user, each on its own random horizontal heading");

    private final double speedMps;

    public Motion(Settings settings) {
        speedMps = settings.get(SPEED);
    }

    /**
     * Returns a scene with the rays' channel. Call it after all other draws, which then do not depend on the speed.
     *
     * @param departures for each user and ray, the unit vector along which it leaves the user; asked only if they move
     */
    public Scene scene(
            ChannelRequest request, List<List<IncidentRay>> raysByUser, Supplier<List<List<Position>>> departures) {
        double maxDopplerHz = speedMps * request.radio().carrierHz() / Radio.SPEED_OF_LIGHT;
        if (maxDopplerHz == 0) {
            return RayChannels.still(request, raysByUser);
        }
        Interference.checkDoppler(request, maxDopplerHz);
        List<List<Position>> leaving = departures.get();
        return FrequencyResponse.scene(request, maxDopplerHz, user -> {
            double heading = 2 * Math.PI * request.random().nextDouble();
            double alongXHz = maxDopplerHz * StrictMath.cos(heading);
            double alongYHz = maxDopplerHz * StrictMath.sin(heading);
            double[] shiftsHz = leaving.get(user).stream()
                    .mapToDouble(unit -> alongXHz * unit.xM() + alongYHz * unit.yM())
                    .toArray();
            return RayChannels.taps(request, raysByUser.get(user), shiftsHz, request.symbols());
        });
    }
}

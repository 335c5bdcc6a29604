package org.isacbench.channels.fading;

import java.util.List;
import java.util.Set;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.channels.FrequencyResponse;
import org.isacbench.channels.Tap;

/** Provides {@code awgn}, in which user k reaches antenna m of M with the gain exp(j2π·k·m/M). */
public final class AwgnProvider implements ChannelModelProvider {

    @Override
    public String id() {
        return "awgn";
    }

    @Override
    public String description() {
        return "No fading: gains of magnitude 1, with phases that keep the users orthogonal";
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return Set.of(Capability.ANY_GEOMETRY, Capability.UNEVEN_SYMBOLS);
    }

    @Override
    public ChannelModel create(Settings settings) {
        return AwgnProvider::draw;
    }

    private static Scene draw(ChannelRequest request) {
        int antennas = request.array().antennas();
        if (request.users() > antennas) {
            request.warn(
                    "awgn has more users than antennas, so some have the same channel, and interfere fully where they share subcarriers");
        }
        return FrequencyResponse.scene(request, 0, user -> List.of(tap(user, antennas)))
                .withArray(AntennaArray.unknown(antennas))
                .withReferencePower(1);
    }

    private static Tap tap(int user, int antennas) {
        double[] re = new double[antennas];
        double[] im = new double[antennas];
        for (int m = 0; m < antennas; m++) {
            double phase = 2 * Math.PI * user * m / antennas;
            re[m] = StrictMath.cos(phase);
            im[m] = StrictMath.sin(phase);
        }
        Tap tap = new Tap(0, 1, antennas);
        tap.add(0, 1, 0, re, im);
        return tap;
    }
}

package org.isacbench.channels;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Radio;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;

/** Requests for 14 symbols with a normal cyclic prefix. */
public final class Slots {
    public static final int SYMBOLS = 14;

    private Slots() {}

    public static ChannelModel model(ChannelModelProvider provider, Map<String, ?> given) {
        return provider.create(Settings.of(provider.parameters(), given));
    }

    public static ChannelRequest request(Radio radio, int users, long seed) {
        return request(radio, users, seed, warning -> {});
    }

    public static ChannelRequest request(Radio radio, int users, long seed, Consumer<String> warnings) {
        return new ChannelRequest(radio, Collections.nCopies(users, 0), 0, new SplittableRandom(seed), warnings)
                .withSymbols(SYMBOLS, durationS(radio));
    }

    public static double durationS(Radio radio) {
        return 15.0 / 14 / radio.subcarrierSpacingHz();
    }

    public static List<ComplexCube> symbols(Scene scene) {
        return scene.channelBySymbol().orElseThrow();
    }

    /** Bessel's integral, by the trapezoidal rule over a period. */
    public static double besselJ0(double x) {
        double sum = 0;
        for (int i = 0; i < 4000; i++) {
            sum += Math.cos(x * Math.sin(2 * Math.PI * i / 4000));
        }
        return sum / 4000;
    }
}

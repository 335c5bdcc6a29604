package org.isacbench.marginal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.api.Position;
import org.isacbench.api.Region;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.channels.SharedScatterersProvider;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.signal.Aperture;
import org.isacbench.receivers.signal.Band;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.SimulatedFrame;

public final class SmallScenes {
    private SmallScenes() {}

    private static Scenario scenario(Map<String, Object> scenario) {
        Map<String, Object> keys = new HashMap<>(Map.of(
                "snr_db",
                10,
                "subcarriers",
                128,
                "subcarrier_spacing_hz",
                240e3,
                "data_subcarriers",
                32,
                "pilots_per_user",
                16,
                "users",
                2,
                "array_shape",
                List.of(6, 4)));
        keys.putAll(scenario);
        return Scenario.of(keys);
    }

    public static SimulatedFrame simulate(Map<String, Object> scenario, int scatterers, int trial) {
        SharedScatterersProvider model = new SharedScatterersProvider();
        return FrameSynthesizer.synthesize(
                scenario(scenario),
                model.create(Settings.of(
                        model.parameters(),
                        Map.of("scatterers", scatterers, "min_separation", 0.4, "min_detour_m", 15))),
                1,
                trial);
    }

    public static SimulatedFrame simulate(Map<String, Object> scenario, ChannelModel model) {
        return FrameSynthesizer.synthesize(scenario(scenario), model, 1, 0);
    }

    /** Returns a frame whose users each have 6 echoes of their own, spread over three periods of the pilots. */
    static SimulatedFrame echoes(double directAmplitude, int trial) {
        List<Position> users = List.of(new Position(100, 20, 0), new Position(90, -10, 0));
        ChannelModel model = request -> {
            Aperture aperture = new Aperture(request.radio().panel());
            Band band = new Band(
                    IntStream.range(0, 128).toArray(), 0, request.radio().subcarrierSpacingHz());
            ComplexCube.Builder channel = ComplexCube.builder(new Shape(2, 128, aperture.antennas()));
            RandomGenerator random = request.random();
            for (int user = 0; user < 2; user++) {
                for (int p = 0; p <= 6; p++) {
                    ComplexVector spatial = aperture.steer(
                            p == 0
                                    ? users.get(user).direction()
                                    : new Direction(random.nextDouble(-0.6, 0.6), random.nextDouble(-0.6, 0.6)));
                    ComplexVector spectral = band.phasors(
                            users.get(user).rangeM() + (p == 0 ? 0 : 45 * (p - 1) + random.nextDouble(5, 20)));
                    Complex gain = Complex.phasor(random.nextDouble(7)).times(p == 0 ? directAmplitude : 1);
                    for (int i = 0; i < 128 * aperture.antennas(); i++) {
                        Complex value = gain.times(spectral.get(i % 128)).times(spatial.get(i / 128));
                        channel.add(user, i % 128, i / 128, value.re(), value.im());
                    }
                }
            }
            return new Scene(channel.build(), users, new Region(new Position(0, -50, 0), new Position(100, 50, 10)));
        };
        return FrameSynthesizer.synthesize(
                scenario(Map.of("pilots_per_user", 8, "data_subcarriers", 128)), model, 1, trial);
    }
}

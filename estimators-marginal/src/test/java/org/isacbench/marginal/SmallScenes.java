package org.isacbench.marginal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.api.Settings;
import org.isacbench.channels.SharedScatterersProvider;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.SimulatedFrame;

final class SmallScenes {
    private SmallScenes() {}

    static SimulatedFrame simulate(Map<String, Object> scenario, int scatterers, int trial) {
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
        SharedScatterersProvider model = new SharedScatterersProvider();
        return FrameSynthesizer.synthesize(
                Scenario.of(keys),
                model.create(Settings.of(
                        model.parameters(),
                        Map.of("scatterers", scatterers, "min_separation", 0.4, "min_detour_m", 15))),
                1,
                trial);
    }
}

package org.isacbench.testkit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Radio;
import org.isacbench.simulation.Scenario;

/** The small frames of the checks. No two axes have one length, so that an array in the wrong order shows. */
final class Probes {
    private static final String ELEMENTS = "element_positions_m";
    private static final Map<String, Object> SMALL = Map.of(
            "users", 3,
            "array_shape", List.of(4, 3),
            "subcarriers", 60,
            "subcarrier_spacing_hz", 120e3,
            "pilots_per_user", 12,
            "data_symbols", 3,
            "data_subcarriers", 15,
            "max_time_offset_samples", 0.5,
            "snr_db", 10);

    private final Map<String, Object> keys = new HashMap<>(SMALL);
    private final Scenario ordinary;

    Probes(Map<String, ?> changes) {
        keys.putAll(changes);
        ordinary = Scenario.of(keys);
    }

    Probe ordinary(int trial) {
        return Probe.of(ordinary, trial);
    }

    Probe with(Map<String, ?> changes) {
        return with(changes, new PointScene());
    }

    Probe with(Map<String, ?> changes, ChannelModel model) {
        Map<String, Object> changed = new HashMap<>(keys);
        changed.putAll(changes);
        if (changes.containsKey(ELEMENTS)) {
            changed.remove("array_shape");
        }
        try {
            return Probe.of(Scenario.of(changed), 0, model);
        } catch (InvalidInputException e) {
            throw EarlyVerdict.skip("the given scenario has no such case: " + e.getMessage());
        }
    }

    /** Returns the key that puts the antennas on a rising spiral, which no panel resembles. */
    Map<String, ?> spiral(double radiusInWavelengths) {
        double wavelengthM = Radio.SPEED_OF_LIGHT / ordinary.radio().carrierHz();
        double radiusM = radiusInWavelengths * wavelengthM;
        List<Double> coordinates = new ArrayList<>();
        for (int m = 0; m < ordinary.array().antennas(); m++) {
            coordinates.addAll(List.of(radiusM * Math.cos(m), radiusM * Math.sin(m), m * wavelengthM / 8));
        }
        return Map.of(ELEMENTS, coordinates);
    }

    Probe oneUser() {
        return with(Map.of("users", 1, "user_groups", 1));
    }
}

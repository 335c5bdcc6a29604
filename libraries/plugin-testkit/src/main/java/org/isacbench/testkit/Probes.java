package org.isacbench.testkit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.api.InvalidInputException;
import org.isacbench.simulation.Scenario;

/** The small frames of the checks. No two axes have one length, so that an array in the wrong order shows. */
final class Probes {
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
        Map<String, Object> changed = new HashMap<>(keys);
        changed.putAll(changes);
        try {
            return Probe.of(Scenario.of(changed), 0);
        } catch (InvalidInputException e) {
            throw EarlyVerdict.skip("the given scenario has no such case: " + e.getMessage());
        }
    }

    Probe oneUser() {
        return with(Map.of("users", 1, "user_groups", 1));
    }
}

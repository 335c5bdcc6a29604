package org.isacbench.channels.targets;

import java.util.List;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;

/** Refuses keys that would be passed over, since a sweep of one would give a flat curve. */
final class IdleKeys {
    private IdleKeys() {}

    static void refuse(Settings settings, List<Parameter<?>> keys, String needed) {
        for (Parameter<?> key : keys) {
            if (!settings.get(key).equals(key.defaultValue())) {
                throw new InvalidInputException(
                        key.name() + " has an effect only with " + needed + "; set that, or remove it");
            }
        }
    }
}

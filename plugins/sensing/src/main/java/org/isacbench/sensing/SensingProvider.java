package org.isacbench.sensing;

import java.util.EnumSet;
import java.util.Set;
import org.isacbench.api.Capability;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;

/** What the sensing estimators have in common: they take any grid and array, and a rate of false alarms. */
public abstract class SensingProvider implements JointEstimatorProvider {
    public static final Parameter<Double> FALSE_ALARMS = Parameter.real(
            "false_alarms", 0.1, 1e-12, 100, "The mean number of paths that are found in a frame of noise alone");

    private final String id;
    private final String description;

    protected SensingProvider(String id, String description) {
        this.id = id;
        this.description = description;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return EnumSet.of(
                Capability.VARYING_CHANNEL,
                Capability.UNEVEN_SYMBOLS,
                Capability.ANY_GEOMETRY,
                Capability.UNKNOWN_GEOMETRY,
                Capability.NO_PRIORS,
                Capability.NO_CARRIER,
                Capability.QAM256);
    }

    @Override
    public boolean estimatesChannel() {
        return false;
    }
}

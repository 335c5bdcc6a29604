package org.isacbench.channels.targets;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;

/** Provides {@code moving-targets}. docs/reference/channels.md has examples. */
public final class MovingTargetsProvider implements ChannelModelProvider {
    @Override
    public String id() {
        return "moving-targets";
    }

    @Override
    public String description() {
        return "Echoes of moving points, lit by the base station or its users, with clutter and the transmitter's leak";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.of(
                        Transmitters.PARAMETERS,
                        TargetPlacement.PARAMETERS,
                        Limits.PARAMETERS,
                        LinkBudget.PARAMETERS,
                        MovingTargets.PARAMETERS)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return Set.of(Capability.ANY_GEOMETRY, Capability.UNEVEN_SYMBOLS);
    }

    @Override
    public ChannelModel create(Settings settings) {
        return new MovingTargets(settings);
    }
}

package org.isacbench.channels;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;

/** Provides {@code shared-scatterers}, whose defaults are the standard scene. */
public final class SharedScatterersProvider implements ChannelModelProvider {
    @Override
    public String id() {
        return "shared-scatterers";
    }

    @Override
    public String description() {
        return "Direct paths, and single bounces off point scatterers that the users share";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.of(ScattererPlacement.PARAMETERS, SharedScatterers.PARAMETERS, UserPlacement.PARAMETERS)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return Set.of(Capability.ANY_GEOMETRY, Capability.UNEVEN_SYMBOLS);
    }

    @Override
    public ChannelModel create(Settings settings) {
        return new SharedScatterers(settings);
    }
}

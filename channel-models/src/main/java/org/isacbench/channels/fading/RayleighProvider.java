package org.isacbench.channels.fading;

import java.util.List;
import java.util.Set;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;

/** Provides {@code rayleigh}. */
public final class RayleighProvider implements ChannelModelProvider {

    @Override
    public String id() {
        return "rayleigh";
    }

    @Override
    public String description() {
        return "Flat Rayleigh fading, independent between users, with no geometry";
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return Set.of(Capability.ANY_GEOMETRY, Capability.UNEVEN_SYMBOLS);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return RayleighTaps.PARAMETERS;
    }

    @Override
    public ChannelModel create(Settings settings) {
        return new RayleighTaps(settings, PerUser.same(TappedDelayLine.FLAT));
    }
}

package org.isacbench.channels.gpp;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;

/** Provides {@code 3gpp-uma}. */
public final class UmaProvider implements ChannelModelProvider {
    @Override
    public String id() {
        return "3gpp-uma";
    }

    @Override
    public String description() {
        return "3GPP's urban macro cluster model for outdoor users, with or without a line of sight";
    }

    @Override
    public Optional<String> citation() {
        return Optional.of("3GPP TR 38.901, clauses 7.4 and 7.5");
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(Uma.PARAMETERS.stream(), CellLayout.PARAMETERS.stream())
                .toList();
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return Set.of(Capability.ANY_GEOMETRY, Capability.UNEVEN_SYMBOLS);
    }

    @Override
    public ChannelModel create(Settings settings) {
        return new Uma(settings);
    }
}

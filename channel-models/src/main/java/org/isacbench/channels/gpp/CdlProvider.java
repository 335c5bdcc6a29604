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

/** Provides {@code 3gpp-cdl}. */
public final class CdlProvider implements ChannelModelProvider {
    @Override
    public String id() {
        return "3gpp-cdl";
    }

    @Override
    public String description() {
        return "3GPP's clustered delay lines CDL-C, without a line of sight, and CDL-D, with one";
    }

    @Override
    public Optional<String> citation() {
        return Optional.of("3GPP TR 38.901, clause 7.7.1");
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(Cdl.PARAMETERS.stream(), CellLayout.PARAMETERS.stream())
                .toList();
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return Set.of(Capability.ANY_GEOMETRY, Capability.UNEVEN_SYMBOLS);
    }

    @Override
    public ChannelModel create(Settings settings) {
        return new Cdl(settings);
    }
}

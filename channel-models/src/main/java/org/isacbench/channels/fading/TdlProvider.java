package org.isacbench.channels.fading;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;

/** Provides {@code 3gpp-tdl}. */
public final class TdlProvider implements ChannelModelProvider {
    private static final List<String> NAMES = List.of("tdl-a30", "tdl-b100", "tdl-c300");
    private static final List<TappedDelayLine> TABLES =
            List.of(TappedDelayLine.TDL_A30, TappedDelayLine.TDL_B100, TappedDelayLine.TDL_C300);
    private static final Parameter<String> PROFILE =
            Parameter.choice("profile", NAMES, "The table of taps; its number is the rms delay spread in ns");
    private static final Parameter<List<String>> USER_PROFILES =
            Parameter.texts("user_profiles", List.of(), "In place of profile: one for each user");

    @Override
    public String id() {
        return "3gpp-tdl";
    }

    @Override
    public String description() {
        return "3GPP's tapped delay lines for base-station tests, with Rayleigh taps and no geometry";
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return Set.of(Capability.ANY_GEOMETRY, Capability.UNEVEN_SYMBOLS);
    }

    @Override
    public Optional<String> citation() {
        return Optional.of("3GPP TS 38.104, annex G.2");
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(Stream.<Parameter<?>>of(PROFILE, USER_PROFILES), RayleighTaps.PARAMETERS.stream())
                .toList();
    }

    @Override
    public ChannelModel create(Settings settings) {
        return new RayleighTaps(
                settings, PerUser.of(settings, PROFILE, USER_PROFILES).map(name -> TABLES.get(NAMES.indexOf(name))));
    }
}

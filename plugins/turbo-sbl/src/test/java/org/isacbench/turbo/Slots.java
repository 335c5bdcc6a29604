package org.isacbench.turbo;

import java.util.Map;
import java.util.ServiceLoader;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.Provider;
import org.isacbench.api.Settings;
import org.isacbench.api.WaveformProvider;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.SimulatedFrame;

/** Draws one frame of the built-in waveforms and channels. */
final class Slots {
    private Slots() {}

    static SimulatedFrame draw(
            Map<String, ?> scenario,
            String waveformId,
            Map<String, ?> waveformKeys,
            String channelId,
            Map<String, ?> channelKeys) {
        WaveformProvider waveform = find(WaveformProvider.class, waveformId);
        ChannelModelProvider channel = find(ChannelModelProvider.class, channelId);
        return FrameSynthesizer.synthesize(
                Scenario.of(scenario, waveform.create(Settings.of(waveform.parameters(), waveformKeys))),
                channel.create(Settings.of(channel.parameters(), channelKeys)),
                1,
                0);
    }

    private static <P extends Provider> P find(Class<P> kind, String id) {
        return ServiceLoader.load(kind).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> provider.id().equals(id))
                .findFirst()
                .orElseThrow();
    }
}

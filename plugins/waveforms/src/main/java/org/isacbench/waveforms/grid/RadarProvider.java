package org.isacbench.waveforms.grid;

import java.util.List;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.api.Waveform;
import org.isacbench.api.WaveformProvider;

/** Provides {@code radar}. docs/reference/waveforms.md has examples. */
public final class RadarProvider implements WaveformProvider {
    @Override
    public String id() {
        return "radar";
    }

    @Override
    public String description() {
        return "Known symbols for sensing: on the whole grid or a staggered comb, with gaps in the band, or in bursts";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return RadarPattern.PARAMETERS;
    }

    @Override
    public Waveform create(Settings settings) {
        return new RadarPattern(settings);
    }
}

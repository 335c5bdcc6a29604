package org.isacbench.harness.experiment;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.isacbench.api.Frame;
import org.isacbench.api.WaveformProvider;
import org.isacbench.frames.FrameFile;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.PluginCatalog;

/** Resolves the {@code waveform} of a frame file as that of an experiment. */
public final class FrameWaveforms {
    private FrameWaveforms() {}

    /** Reads a frame file. Paths in its waveform start from its folder. */
    public static Frame read(Path file, PluginCatalog catalog, Consumer<String> warnings) {
        SettingsParser settings =
                new SettingsParser(Objects.requireNonNull(file.toAbsolutePath().getParent()));
        return FrameFile.read(
                file,
                text -> {
                    YamlNode node = YamlReader.read(text, "waveform");
                    ConfiguredPlugin<WaveformProvider> chosen =
                            PluginSection.waveform(node, catalog, settings).at(Map.of());
                    return node.locate(() -> chosen.provider().create(chosen.settings()));
                },
                warnings);
    }
}

package org.isacbench.harness.experiment;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.isacbench.api.Frame;
import org.isacbench.api.WaveformProvider;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.frames.FrameFile;
import org.isacbench.frames.WaveformResolver;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.scoring.detection.Ambiguity;
import org.isacbench.simulation.PluginKind;

/** Resolves the {@code waveform} of a frame file as that of an experiment. */
public final class FrameWaveforms {
    private FrameWaveforms() {}

    /** Reads a frame file. Paths in its waveform start from its folder. */
    public static Frame read(Path file, PluginCatalog catalog, Consumer<String> warnings) {
        Path home = Objects.requireNonNull(file.toAbsolutePath().getParent());
        Frame frame = FrameFile.read(file, resolver(home, catalog), warnings);
        Ambiguity.warnings(frame).forEach(warning -> warnings.accept(file + ": " + warning));
        return frame;
    }

    /** Reads a frame's arrays. Paths in its waveform start from a folder. */
    public static Frame read(ArrayFile arrays, Path home, PluginCatalog catalog, Consumer<String> warnings) {
        Frame frame = FrameFile.read(arrays, resolver(home, catalog), warnings);
        Ambiguity.warnings(frame).forEach(warnings);
        return frame;
    }

    private static WaveformResolver resolver(Path home, PluginCatalog catalog) {
        return text -> {
            YamlNode node = YamlReader.read(text, "waveform");
            ConfiguredPlugin<WaveformProvider> chosen = PluginSection.parse(
                            PluginKind.WAVEFORM, node, catalog, new SettingsParser(home))
                    .configured();
            return node.locate(() -> chosen.provider().create(chosen.settings()));
        };
    }
}

package org.isacbench.channels.file;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;

/** Provides {@code file}. */
public final class FileProvider implements ChannelModelProvider {
    private final FileCache readFiles = new FileCache();

    @Override
    public String id() {
        return "file";
    }

    @Override
    public String description() {
        return "Path lists, taps or frequency responses from QuaDRiGa, Sionna, ray tracers or measurements";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.of(
                        DropSequence.PARAMETERS,
                        PanelMounting.PARAMETERS,
                        UserChoice.PARAMETERS,
                        FileModel.PARAMETERS,
                        PathChannels.PARAMETERS,
                        MovingPaths.PARAMETERS,
                        AntennaMapping.PARAMETERS,
                        ScattererRegion.PARAMETERS)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return Set.of(Capability.ANY_GEOMETRY, Capability.UNEVEN_SYMBOLS);
    }

    @Override
    public Optional<List<Path>> inputFiles(Settings settings) {
        return Optional.of(new DropSequence(settings, readFiles).files());
    }

    @Override
    public ChannelModel create(Settings settings) {
        return new FileModel(settings, readFiles);
    }
}

package org.isacbench.waveforms.grid;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Modulation;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.Waveform;
import org.isacbench.api.WaveformProvider;
import org.isacbench.frames.LayoutFile;

/** An uncoded frame with pilots and data where the user wants them. docs/reference/waveforms.md has examples. */
public final class GridProvider implements WaveformProvider {
    private static final Parameter<String> MODULATION = Parameter.choice(
            "modulation",
            List.of("qpsk", "16qam", "64qam", "256qam", "gaussian"),
            "The distribution of the data symbols");
    private static final Parameter<String> FILE = Parameter.path(
            "file", "A .mat or .npz file with pilots and data_power, in place of the keys of the pattern");

    @Override
    public String id() {
        return "grid";
    }

    @Override
    public String description() {
        return "Your own pattern of pilots and uncoded data, from a few keys or a file";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(GridPattern.PARAMETERS.stream(), Stream.<Parameter<?>>of(MODULATION, FILE))
                .toList();
    }

    @Override
    public Waveform create(Settings settings) {
        Modulation modulation = Modulation.of(settings.get(MODULATION));
        String file = settings.get(FILE);
        if (file.isEmpty()) {
            return new GridPattern(settings, modulation);
        }
        for (Parameter<?> key : GridPattern.PARAMETERS) {
            if (!settings.get(key).equals(key.defaultValue())) {
                throw new InvalidInputException(
                        key.name() + " has no effect with file, which holds the whole pattern; remove one of them");
            }
        }
        SlotLayout layout = LayoutFile.read(Path.of(file), modulation);
        if (layout.modulation() != modulation) {
            throw new InvalidInputException(
                    file + ": modulation is " + layout.modulation().id() + " but the waveform's is " + modulation.id()
                            + "; set the waveform's modulation to the file's");
        }
        int users = layout.pilots().shape().columns();
        return request -> {
            if (request.users().orElse(users) != users) {
                throw new InvalidInputException(
                        file + ": pilots is " + layout.pilots().shape()
                                + " (symbols x subcarriers x users) but users is "
                                + request.users().getAsInt()
                                + "; make them agree");
            }
            return layout;
        };
    }
}

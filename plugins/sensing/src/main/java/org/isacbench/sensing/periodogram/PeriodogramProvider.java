package org.isacbench.sensing.periodogram;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.sensing.SensingProvider;

/** The usual chain of an OFDM radar; see {@link Periodogram}. */
public final class PeriodogramProvider extends SensingProvider {
    private static final Parameter<String> FILTER = Parameter.choice(
            "filter", words(SymbolFilter.values()), "How the sent symbols are taken off the received ones");
    private static final Parameter<String> DELAY_WINDOW =
            Parameter.choice("delay_window", words(Window.values()), "The taper over the subcarriers");
    private static final Parameter<String> DOPPLER_WINDOW =
            Parameter.choice("doppler_window", words(Window.values()), "The taper over the symbols");
    private static final Parameter<Boolean> REMOVE_CLUTTER = Parameter.flag(
            "remove_clutter", true, "Take the mean over the symbols off a frame that has a min_doppler_hz");
    private static final Parameter<String> CFAR = Parameter.choice(
            "cfar", words(Cfar.Kind.values()), "Estimate the noise by the training cells' median (os) or mean (ca)");
    private static final Parameter<Integer> TRAINING_CELLS = Parameter.integer(
            "training_cells", 256, 2, 1024, "The ring around a peak grows until it holds this many cells");
    private static final Parameter<Integer> GUARD_CELLS =
            Parameter.integer("guard_cells", 1, 0, 16, "The cells on each side of a peak that do not train it");

    public PeriodogramProvider() {
        super("periodogram", "Windowed range-Doppler-angle map from the pilots, with clutter removal and CFAR");
    }

    private static List<String> words(Enum<?>[] constants) {
        return Arrays.stream(constants)
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
    }

    private static <T> T chosen(Settings settings, Parameter<String> choice, T[] constants) {
        return constants[choice.choices().indexOf(settings.get(choice))];
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                FALSE_ALARMS, FILTER, DELAY_WINDOW, DOPPLER_WINDOW, REMOVE_CLUTTER, CFAR, TRAINING_CELLS, GUARD_CELLS);
    }

    @Override
    public Periodogram create(Settings settings) {
        return new Periodogram(
                new FilteredGrid.Design(
                        chosen(settings, FILTER, SymbolFilter.values()),
                        chosen(settings, DELAY_WINDOW, Window.values()),
                        chosen(settings, DOPPLER_WINDOW, Window.values()),
                        settings.get(REMOVE_CLUTTER)),
                new Cfar.Design(
                        chosen(settings, CFAR, Cfar.Kind.values()),
                        settings.get(TRAINING_CELLS),
                        settings.get(GUARD_CELLS)),
                settings.get(FALSE_ALARMS));
    }
}

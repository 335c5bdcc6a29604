package org.isacbench.harness.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.arrays.ArrayFileException;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.Variable;
import org.isacbench.channelfiles.ChannelFiles;
import org.isacbench.harness.experiment.FrameWaveforms;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.text.Formats;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Shows what a file holds, and what isacbench would make of it. */
@Command(name = "inspect", description = "Show what a frame, estimate or channel file holds, and how it would be read.")
final class InspectCommand extends PluginCommand {
    private static final int ARRAYS_SHOWN = 200;

    @Parameters(paramLabel = "FILE", description = "A .mat, .npz, .npy, HDF5, CSV or .p2m file.")
    private Path file = Path.of("");

    InspectCommand(Environment environment) {
        super(environment);
    }

    @Override
    int execute(PluginCatalog catalog, Console console) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + " is a folder; name one of its files");
        }
        if (ChannelFiles.isTable(file)) {
            print(section("As a channel", ChannelFiles.describe(file)));
            return ExitStatus.DONE;
        }
        List<Variable> variables;
        try (ArrayFile opened = ArrayFiles.open(file)) {
            variables = opened.variables();
            print("Format: " + opened.format() + "\n\n" + table(variables));
        } catch (ArrayFileException e) {
            throw new InvalidInputException(String.valueOf(e.getMessage()), e);
        }
        if (variables.stream().anyMatch(array -> array.name().matches("(?i)(.*\\.)?(y|pilots|data_power)"))) {
            print("\n" + attempt("As a frame", () -> describe(FrameWaveforms.read(file, catalog, console::warn))));
        }
        print("\n" + attempt("As a channel", () -> ChannelFiles.describe(file)));
        return ExitStatus.DONE;
    }

    private static String table(List<Variable> variables) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("array", "shape", "type", "")));
        variables.stream()
                .limit(ARRAYS_SHOWN)
                .forEach(array -> rows.add(List.of(
                        printable(array.name()),
                        array.shapeText(),
                        printable(array.type()),
                        printable(array.problem().orElse("")))));
        int left = variables.size() - ARRAYS_SHOWN;
        return Formats.columns(rows) + (left > 0 ? "and " + left + " more" : "");
    }

    private static List<String> describe(Frame frame) {
        return List.of(
                "Users: " + frame.users() + ", with " + frame.modulation().id() + " data",
                "Grid: " + frame.symbols() + " symbols on " + frame.subcarriers() + " subcarriers, "
                        + Formats.exact(frame.subcarrierSpacingHz()) + " Hz apart",
                frame.array()
                        .panel()
                        .map(panel -> "Panel: " + panel.horizontal() + " columns and " + panel.vertical() + " rows")
                        .orElse("Array: " + frame.array()),
                "Carrier: "
                        + (frame.carrierHz().isPresent()
                                ? Formats.exact(frame.carrierHz().getAsDouble()) + " Hz"
                                : "not stated"),
                "Priors on positions: " + (frame.hasPriors() ? "stated" : "none"),
                "Channel: "
                        + (frame.maxDopplerHz() > 0
                                ? "varies, with shifts up to " + Formats.exact(frame.maxDopplerHz()) + " Hz"
                                : "constant"));
    }

    /** That a file of arrays is no frame or no channel is a finding, not a failure. */
    private String attempt(String title, Supplier<List<String>> reading) {
        try {
            return section(title, reading.get());
        } catch (InvalidInputException e) {
            String reason = String.valueOf(e.getMessage()).replace(file + ": ", "");
            return section(title, List.of("Not read: " + ChannelFiles.withoutListing(reason)));
        }
    }

    private static String section(String title, List<String> lines) {
        StringBuilder text = new StringBuilder(title);
        lines.forEach(line -> text.append("\n  ").append(printable(line)));
        return text.toString();
    }

    /** A name from a file must not steer the terminal. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }
}

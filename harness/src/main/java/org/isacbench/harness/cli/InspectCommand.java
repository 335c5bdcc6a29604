package org.isacbench.harness.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.arrays.ArrayFileException;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.Variable;
import org.isacbench.channelfiles.ChannelFiles;
import org.isacbench.harness.experiment.FrameWaveforms;
import org.isacbench.harness.io.AtomicFiles;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.text.Formats;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows what a file holds, and what isacbench would make of it. */
@Command(name = "inspect", description = "Show what a frame, estimate or channel file holds, and how it would be read.")
final class InspectCommand extends PluginCommand {
    private static final int ARRAYS_SHOWN = 200;
    private static final int ARRAYS_APART = 40;
    private static final String AS_A_CHANNEL = "As a channel";
    private static final String FIRST_TRIAL = "Its first trial";

    @Parameters(
            paramLabel = "FILE",
            description = "A .mat, .npz, .npy, HDF5, CSV or .p2m file, or a folder of channels.")
    private Path file = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Read a channel with this key of file or of the scenario; repeatable.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--picture", paramLabel = "FILE.svg", description = "Draw a channel's power over delay and angle.")
    private @Nullable Path picture;

    InspectCommand(Environment environment) {
        super(environment);
    }

    @Override
    int execute(PluginCatalog catalog, Console console) throws IOException {
        if (picture != null && !picture.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
            throw new InvalidInputException(picture + ": the picture is an SVG file; end its name with .svg");
        }
        Map<String, Object> keys = ChannelInspection.keys(assignments, catalog);
        if (Files.isDirectory(file) || ChannelFiles.isTable(file)) {
            return show(new ChannelInspection(file, keys, catalog));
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
        ChannelInspection channel;
        try {
            channel = new ChannelInspection(file, keys, catalog);
        } catch (InvalidInputException e) {
            print("\n" + section(AS_A_CHANNEL, notRead(e)));
            return withoutPicture(e);
        }
        print("");
        return show(channel);
    }

    private int show(ChannelInspection channel) throws IOException {
        print(section(AS_A_CHANNEL, channel.reading()));
        print("\n" + section("For an experiment", channel.yaml()));
        ChannelInspection.Trial trial;
        try {
            trial = channel.trial();
        } catch (InvalidInputException e) {
            print("\n" + section(FIRST_TRIAL, notRead(e)));
            return withoutPicture(e);
        }
        List<String> warnings = trial.warnings().stream()
                .map(text -> "Warning: " + text.replace(file + ": ", ""))
                .toList();
        print("\n" + section(FIRST_TRIAL, warnings.isEmpty() ? List.of("No warnings") : warnings));
        if (picture != null) {
            AtomicFiles.writeText(picture, ChannelPicture.svg(trial.scene(), trial.scenario()));
            print("\nPicture: " + picture);
        }
        return ExitStatus.DONE;
    }

    private int withoutPicture(InvalidInputException cause) {
        if (picture != null) {
            throw cause.at("there is no channel to draw");
        }
        return ExitStatus.DONE;
    }

    /** Where the members of struct and cell arrays would crowd out the rest, each field's first stands for all. */
    private static String table(List<Variable> variables) {
        Map<String, List<Variable>> groups = variables.stream()
                .collect(Collectors.groupingBy(
                        array -> variables.size() > ARRAYS_APART ? ChannelFiles.joinedName(array.name()) : array.name(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<List<String>> rows = new ArrayList<>(List.of(List.of("array", "shape", "type", "")));
        groups.values().stream().limit(ARRAYS_SHOWN).forEach(members -> {
            Variable array = members.stream()
                    .filter(member -> member.problem().isPresent())
                    .findFirst()
                    .orElse(members.get(0));
            rows.add(List.of(
                    printable(array.name()),
                    array.shapeText(),
                    printable(array.type()),
                    printable((members.size() > 1 ? "one of " + members.size() + " " : "")
                                    + array.problem().orElse(""))
                            .strip()));
        });
        int left = groups.size() - ARRAYS_SHOWN;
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
            return section(title, notRead(e));
        }
    }

    private List<String> notRead(InvalidInputException cause) {
        return List.of("Not read: "
                + ChannelFiles.withoutListing(String.valueOf(cause.getMessage()).replace(file + ": ", "")));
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

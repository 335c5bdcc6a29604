package org.isacbench.harness.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
        name = "isacbench",
        description = "Compares estimators for integrated sensing and communication.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        footer = "%nExit status: 0 done, 1 some trial or check failed, 2 bad input.")
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        PrintStream results = System.out;
        // Whatever a plugin prints is a diagnostic, not a result.
        System.setOut(System.err);
        String home = System.getProperty("isacbench.home");
        Environment environment = new Environment(
                new PrintWriter(results, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                Boolean.getBoolean("isacbench.terminal"),
                home == null ? List.of() : List.of(Path.of(home, "plugins")),
                LoaderChoice::open);
        System.exit(execute(environment, args));
    }

    static int execute(Environment environment, String... args) {
        return new CommandLine(new Main())
                .addSubcommand(new RunCommand(environment))
                .addSubcommand(new ReportCommand(environment))
                .addSubcommand(new MergeCommand(environment))
                .addSubcommand(new TuneCommand(environment))
                .addSubcommand(new ReplayCommand(environment))
                .addSubcommand(new EstimateCommand(environment))
                .addSubcommand(new SimulateCommand(environment))
                .addSubcommand(new InspectCommand(environment))
                .addSubcommand(new ListCommand(environment))
                .addSubcommand(new DescribeCommand(environment))
                .addSubcommand(new SchemaCommand(environment))
                .addSubcommand(new NewPluginCommand(environment))
                .addSubcommand(new CheckPluginCommand(environment))
                .addSubcommand(new ServeCommand(environment))
                .setOut(environment.out())
                .setErr(environment.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((error, unused) -> {
                    String command = error.getCommandLine().getCommandSpec().qualifiedName();
                    new Console(environment, false).error(error.getMessage() + "; see '" + command + " --help'");
                    return ExitStatus.BAD_INPUT;
                })
                .execute(args);
    }

    /** Reads the version from the jar. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"isacbench " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}

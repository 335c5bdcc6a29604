package org.isacbench.harness.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.scaffold.PluginProject;
import org.isacbench.simulation.PluginKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Starts a third party's plugin. */
@Command(name = "new-plugin", description = "Write a Maven project with a small working plugin and its test.")
final class NewPluginCommand extends PluginCommand {
    @Parameters(paramLabel = "DIR", description = "A new or empty folder.")
    private Path folder = Path.of("");

    @Option(names = "--id", paramLabel = "ID", required = true, description = "The plugin's id, such as my-estimator.")
    private String id = "";

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            completionCandidates = Kinds.class,
            description = "One of ${COMPLETION-CANDIDATES}; by default estimator.")
    private String kind = "estimator";

    static final class Kinds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return PluginProject.kinds().stream().map(PluginKind::word).iterator();
        }
    }

    NewPluginCommand(Environment environment) {
        super(environment);
    }

    @Override
    int execute(PluginCatalog catalog, Console console) throws IOException {
        PluginProject project = new PluginProject(id, PluginProject.kind(kind));
        if (id.equals("scenario")) {
            throw new InvalidInputException("--id scenario: 'describe scenario' uses this name; choose another id");
        }
        for (Plugin<?> plugin : catalog.all()) {
            if (plugin.id().equals(id)) {
                throw new InvalidInputException(
                        "--id " + id + ": " + plugin.jar().path() + " has this id; choose another");
            }
        }
        project.writeTo(folder);
        print("Your code is " + folder.resolve(project.source()) + "\nNext, in " + folder + ":\n"
                + "  mvn package\n"
                + "  isacbench check-plugin target/" + id + ".jar\n"
                + "  isacbench run experiment.yaml --plugins target");
        return ExitStatus.DONE;
    }
}

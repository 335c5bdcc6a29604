package org.isacbench.harness.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.isacbench.harness.host.FunctionMetricProvider;
import org.isacbench.harness.host.FunctionProvider;
import org.isacbench.harness.host.Host;
import org.isacbench.harness.host.Message;
import org.isacbench.harness.io.Jars;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.harness.plugins.PluginJar;
import org.isacbench.harness.text.Failures;
import org.isacbench.simulation.PluginKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Answers the Python package's requests until its pipe ends. */
@Command(name = "serve", hidden = true, description = "Serve the Python package through standard input and output.")
final class ServeCommand extends PluginCommand {
    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    ServeCommand(Environment environment) {
        super(environment);
    }

    @Override
    int execute(PluginCatalog installed, Console console) throws IOException {
        Host host = Host.connect();
        PluginJar jar = PluginJar.read(Jars.holding(Host.class));
        List<Plugin<?>> plugins = new ArrayList<>(installed.all());
        plugins.add(new Plugin<>(PluginKind.JOINT_ESTIMATOR, new FunctionProvider(host), jar));
        plugins.add(new Plugin<>(PluginKind.METRIC, new FunctionMetricProvider(host), jar));
        PythonRequests requests = new PythonRequests(
                new PluginCatalog(plugins), loaderType(), threads.count(), new PrintWriter(host.errorStream()));
        host.send(Message.of("done"));
        while (true) {
            Message request = host.nextRequest();
            try {
                host.send(requests.answer(request));
            } catch (IOException | RuntimeException | Error e) {
                console.trace(e);
                host.send(Message.of("error").with("text", Failures.describe(e)).with("status", ExitStatus.of(e)));
            }
        }
    }
}

package org.isacbench.harness.execution;

import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.plugins.PluginLoader;

/** The service through which the optional module harness-spark offers its backend. */
public interface ClusterService {
    /**
     * What the user asked for.
     *
     * @param isolate as for {@link LocalBackend#factory}, on each machine
     * @param verbose whether to show the cluster's own warnings
     * @param notes is told of ordinary events
     */
    record Request(
            String master,
            boolean isolate,
            Class<? extends PluginLoader> loader,
            boolean verbose,
            Consumer<String> notes) {}

    static Optional<ClusterService> installed() {
        return ServiceLoader.load(ClusterService.class, ClusterService.class.getClassLoader())
                .findFirst();
    }

    /**
     * Describes a backend, without connecting.
     *
     * @throws InvalidInputException if the master's address is malformed
     */
    Backend.Factory factory(Request request);
}

package org.isacbench.harness.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.isacbench.harness.plugins.PluginLoader;

/**
 * What commands take from the process around them.
 *
 * @param terminal whether standard error is a terminal, where a line can be redrawn
 * @param pluginFolders those that are searched without {@code --plugins}
 */
record Environment(
        PrintWriter out,
        PrintWriter err,
        boolean terminal,
        List<Path> pluginFolders,
        Function<LoaderChoice, PluginLoader> loaders) {}

package org.isacbench.spark;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkContext;

/** The entry point for spark-submit, which knows only this jar. It loads the harness, and runs its command line. */
public final class Submit {
    private static final String IN_USE = "isacbench.submitted";
    private static final int BAD_INPUT = 2;

    private Submit() {}

    static boolean isInUse() {
        return Boolean.getBoolean(IN_USE);
    }

    public static void main(String[] args) throws ReflectiveOperationException {
        List<URL> jars = new ArrayList<>();
        try {
            if (!System.getProperty("spark.submit.deployMode", "client").equals("client")) {
                throw new IOException(
                        "the driver reads the experiment and writes the results; use --deploy-mode client");
            }
            System.setProperty("isacbench.home", Installation.home().toString());
            for (Path jar : Installation.jars()) {
                jars.add(jar.toUri().toURL());
            }
        } catch (IOException e) {
            System.err.println("isacbench: " + e.getMessage());
            System.exit(BAD_INPUT);
        }
        System.setProperty(IN_USE, "true");
        // The parent is Spark's loader, not ours, so that this jar's classes are loaded again where they see the
        // harness.
        ClassLoader loader = new URLClassLoader(jars.toArray(URL[]::new), SparkContext.class.getClassLoader());
        Thread.currentThread().setContextClassLoader(loader);
        loader.loadClass("org.isacbench.harness.cli.Main")
                .getMethod("main", String[].class)
                .invoke(null, (Object) withMaster(args));
    }

    private static String[] withMaster(String[] args) {
        List<String> words = new ArrayList<>(List.of(args));
        if (words.indexOf("run") == 0 && words.stream().noneMatch(word -> word.matches("--spark(=.*)?"))) {
            words.add(1, "--spark=" + System.getProperty("spark.master", "local[*]"));
        }
        return words.toArray(String[]::new);
    }
}

package org.isacbench.spark;

import org.isacbench.harness.execution.Backend;
import org.isacbench.harness.execution.Cluster;

/** Offers Spark to the harness. */
public final class SparkCluster implements Cluster {
    private static final String LOG_SETTINGS = "log4j2.configurationFile";

    @Override
    public Backend.Factory factory(Request request) {
        // This must precede the first use of a Spark class, which would start to log.
        if (System.getProperty(LOG_SETTINGS) == null) {
            System.setProperty(LOG_SETTINGS, "classpath:org/isacbench/spark/log4j2.properties");
        }
        Master master = Master.parse(request.master(), Submit.isInUse());
        return (experiment, diagnostics) -> new SparkBackend(master, request, experiment, diagnostics);
    }
}

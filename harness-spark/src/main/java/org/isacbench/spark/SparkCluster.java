package org.isacbench.spark;

import org.isacbench.harness.execution.Backend;
import org.isacbench.harness.execution.ClusterService;

/** Offers Spark to the harness. */
public final class SparkCluster implements ClusterService {
    private static final String LOG_SETTINGS = "log4j2.configurationFile";

    @Override
    public Backend.Factory factory(Request request) {
        // This must precede the first use of a Spark class, which would start to log.
        if (System.getProperty(LOG_SETTINGS) == null) {
            System.setProperty(LOG_SETTINGS, "classpath:org/isacbench/spark/log4j2.properties");
        }
        MasterUrl master = MasterUrl.parse(request.master(), Submit.isInUse());
        return (experiment, diagnostics) -> new SparkBackend(master, request, experiment, diagnostics);
    }
}

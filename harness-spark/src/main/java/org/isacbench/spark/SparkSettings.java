package org.isacbench.spark;

import org.apache.spark.SparkConf;
import org.isacbench.api.InvalidInputException;

/** Our defaults for Spark's settings. The user's, which are system properties, override them. */
final class SparkSettings {
    static final String EXECUTOR_TIMEOUT = "spark.isacbench.executorTimeout";

    private SparkSettings() {}

    static SparkConf of(MasterUrl master, String name, boolean verbose) {
        SparkConf conf = new SparkConf()
                .setMaster(master.url())
                .setIfMissing("spark.app.name", "isacbench " + name)
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                // Results are written as they come, not collected.
                .setIfMissing("spark.driver.maxResultSize", "0");
        if (verbose || Submit.isInUse()) {
            conf.setIfMissing("spark.log.level", "WARN");
        }
        if (master.staysOnThisMachine()) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1");
        }
        return conf;
    }

    static long executorTimeoutS(SparkConf conf) {
        try {
            return conf.getTimeAsSeconds(EXECUTOR_TIMEOUT, "120s");
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    EXECUTOR_TIMEOUT + " must be a time such as 90s or 2h, not '" + conf.get(EXECUTOR_TIMEOUT) + "'",
                    e);
        }
    }
}

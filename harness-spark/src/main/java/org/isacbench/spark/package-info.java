/**
 * Runs trials on Apache Spark. The driver has the run's folder; executors get an {@link org.isacbench.spark.ExperimentArchive}
 * and compute as a local run does. All that travels is JSON, so Spark's choice of serializer does not matter.
 */
@NullMarked
package org.isacbench.spark;

import org.jspecify.annotations.NullMarked;

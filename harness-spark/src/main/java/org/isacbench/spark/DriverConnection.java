package org.isacbench.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.isacbench.harness.execution.Diagnostics;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/** The driver's connection to Spark, for one experiment. */
final class DriverConnection implements AutoCloseable {
    private static final long WARN_AFTER_S = 20;
    private static final String RESUME = "finished trials are kept, and the same command resumes";

    private final String archiveName = "isacbench-" + UUID.randomUUID() + ".zip";
    private final MasterUrl master;
    private final Diagnostics diagnostics;
    private final long executorTimeoutS;
    private final SparkContext context;
    private long secondsWithoutExecutor;

    DriverConnection(MasterUrl master, String name, boolean verbose, Diagnostics diagnostics) throws IOException {
        this.master = master;
        this.diagnostics = diagnostics;
        master.requireReachable();
        SparkConf conf = SparkSettings.of(master, name, verbose);
        executorTimeoutS = SparkSettings.executorTimeoutS(conf);
        try {
            context = new SparkContext(conf);
        } catch (Exception e) {
            throw new IOException(
                    "Spark did not start at " + master.url() + " (" + headline(e) + "); check Spark's settings, and "
                            + "that this is a master of the same version; --debug shows its warnings",
                    e);
        }
        context.setInterruptOnCancel(true);
    }

    /** Offers the harness and the archive to executors, which fetch them before their first task. */
    void send(ExperimentArchive archive) throws IOException {
        for (Path jar : Installation.jars()) {
            // spark-submit has added the jar that it was given.
            if (!Submit.isInUse() || !jar.equals(Installation.ownJar())) {
                context.addJar(jar.toUri().toString());
            }
        }
        // Spark removes this folder when it stops.
        Path outbox = Files.createDirectories(Path.of(SparkFiles.getRootDirectory(), "outbox"));
        archive.pack(outbox.resolve(archiveName));
        context.addFile(outbox.resolve(archiveName).toUri().toString());
    }

    int cores() {
        return Math.max(1, context.defaultParallelism());
    }

    /**
     * Shares orders among some tasks, without waiting. Spark's threads pass on one reply for each task, however often
     * it was attempted, or else a failure.
     */
    void submit(List<String> orders, int tasks, Consumer<String> replies, Consumer<IOException> failures)
            throws IOException {
        List<Object> partitions =
                IntStream.range(0, tasks).<Object>mapToObj(i -> i).toList();
        try {
            context.submitJob(
                            JavaSparkContext.fromSparkContext(context)
                                    .parallelize(orders, tasks)
                                    .rdd(),
                            new TrialTask(archiveName),
                            CollectionConverters.asScala(partitions).toSeq(),
                            (partition, reply) -> {
                                replies.accept(reply);
                                return BoxedUnit.UNIT;
                            },
                            () -> BoxedUnit.UNIT)
                    .onComplete(
                            end -> {
                                if (end.isFailure()) {
                                    failures.accept(gaveUp(end.failed().get()));
                                }
                                return BoxedUnit.UNIT;
                            },
                            ExecutionContext.fromExecutor(Runnable::run));
        } catch (Exception e) {
            throw gaveUp(e);
        }
    }

    /** Is told of each second without a reply, and throws once waiting is in vain. Spark itself would wait for ever. */
    void waitedASecond() throws IOException {
        if (context.isStopped()) {
            throw new IOException("Spark has stopped");
        }
        // The driver is listed among the executors.
        boolean hasExecutor = master.isLocal() || context.statusTracker().getExecutorInfos().length > 1;
        secondsWithoutExecutor = hasExecutor ? 0 : secondsWithoutExecutor + 1;
        if (secondsWithoutExecutor > executorTimeoutS) {
            throw new IOException(master.url() + " gave no executor for " + executorTimeoutS + " s; check that it has "
                    + "workers with free cores and memory that can reach this machine, or raise "
                    + SparkSettings.EXECUTOR_TIMEOUT + "; " + RESUME);
        }
        if (secondsWithoutExecutor == WARN_AFTER_S) {
            diagnostics.warn("waiting up to " + executorTimeoutS + " s for an executor from " + master.url());
        }
    }

    /** Throws a better error if Spark has stopped, which it does on a thread of its own. */
    void explainIfStopped(Exception failure) throws IOException {
        if (JvmShutdown.isUnderWay()) {
            throw new IOException("the run was interrupted; " + RESUME, failure);
        }
        if (context.isStopped()) {
            throw new IOException(
                    master.url() + " did not accept the run, or ended it; check that this is the port of a "
                            + "master of Spark " + context.version()
                            + " whose executors can start (--debug shows more); " + RESUME,
                    failure);
        }
    }

    private IOException gaveUp(Throwable cause) {
        return new IOException("Spark at " + master.url() + " gave up (" + headline(cause) + "); " + RESUME, cause);
    }

    /** Spark's messages go on with a stack trace. */
    private static String headline(Throwable failure) {
        String message = failure.getMessage();
        return message == null
                ? failure.toString()
                : message.lines().findFirst().orElse("");
    }

    @Override
    public void close() {
        try {
            // With a local master the executor is this JVM, which outlives the application.
            ExecutorSession.close(archiveName);
        } finally {
            context.stop();
        }
    }
}

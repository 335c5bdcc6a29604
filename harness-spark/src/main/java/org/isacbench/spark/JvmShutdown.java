package org.isacbench.spark;

/** The end of this JVM, during which Spark stops and removes its files while our threads run on. */
final class JvmShutdown {
    private JvmShutdown() {}

    static boolean isUnderWay() {
        try {
            // Java has no way to ask, but this throws during a shutdown and does nothing otherwise.
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return false;
        } catch (IllegalStateException e) {
            return true;
        }
    }
}

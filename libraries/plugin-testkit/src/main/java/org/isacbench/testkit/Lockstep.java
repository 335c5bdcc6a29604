package org.isacbench.testkit;

import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Holds threads together, so that their calls overlap even on one core and with frames that take microseconds. */
final class Lockstep {
    private static final long PATIENCE_MS = 500;

    private final Phaser phaser;

    Lockstep(int threads) {
        phaser = new Phaser(threads);
    }

    void meet() {
        try {
            phaser.awaitAdvanceInterruptibly(phaser.arrive(), PATIENCE_MS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            // The others may be waiting for a lock that this thread holds, which is no fault.
            phaser.forceTermination();
        } catch (InterruptedException e) {
            phaser.forceTermination();
            Thread.currentThread().interrupt();
        }
    }

    void leave() {
        phaser.arriveAndDeregister();
    }
}

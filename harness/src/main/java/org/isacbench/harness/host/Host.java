package org.isacbench.harness.host;

import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.isacbench.harness.execution.TakesTurns;
import org.isacbench.harness.text.Failures;

/**
 * The Python process that started this JVM. It makes one request at a time, and answers calls while it waits.
 *
 * <p>Java exits as soon as the pipe ends, however Python went or gave up. No waiting thread is woken first, so none
 * records that as a failed trial.
 */
public final class Host {
    private static final long POLL_MS = 50;

    private final Wire wire =
            new Wire(new FileInputStream(FileDescriptor.in), new FileOutputStream(FileDescriptor.out));
    private final BlockingQueue<Message> requests = new LinkedBlockingQueue<>();
    private final Semaphore turn = new Semaphore(1, true);
    /** Is taken from a call until its reply, even if the caller has stopped waiting. */
    private final Semaphore idle = new Semaphore(1);

    private volatile BlockingQueue<Message> awaited = new LinkedBlockingQueue<>();

    private Host() {}

    /** Takes over the standard input and output. */
    public static Host connect() {
        Host host = new Host();
        Thread listener = new Thread(host::listen, "host");
        listener.setDaemon(true);
        listener.start();
        return host;
    }

    private void listen() {
        try {
            while (true) {
                Message message = wire.read();
                if (message.kind().equals("reply")) {
                    awaited.add(message);
                    idle.release();
                } else {
                    requests.add(message);
                }
            }
        } catch (EOFException gone) {
            System.exit(0);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            System.err.println("isacbench: " + Failures.describe(e));
            System.exit(1);
        }
    }

    public Message nextRequest() {
        return waitFor(requests, () -> {});
    }

    public void send(Message message) {
        try {
            wire.write(message);
        } catch (IOException gone) {
            System.exit(0);
        }
    }

    /** Returns Python's {@code sys.stderr}, which in a notebook is the cell's output. */
    public Writer errorStream() {
        return new Writer() {
            @Override
            public void write(char[] text, int start, int length) {
                send(Message.of("text").with("text", new String(text, start, length)));
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
    }

    /** Waits until Python is free, and keeps others from it until the turn is closed. */
    TakesTurns.Turn awaitTurn(Runnable checkCancelled) {
        acquire(turn, checkCancelled);
        try {
            // A function that has overrun its limit cannot be stopped, and must not make the next one late.
            acquire(idle, checkCancelled);
            idle.release();
            return turn::release;
        } catch (RuntimeException e) {
            turn.release();
            throw e;
        }
    }

    Message call(Message message, Runnable checkCancelled) {
        acquire(idle, checkCancelled);
        BlockingQueue<Message> reply = new LinkedBlockingQueue<>();
        awaited = reply;
        send(message);
        return waitFor(reply, checkCancelled);
    }

    private static void acquire(Semaphore semaphore, Runnable checkCancelled) {
        try {
            do {
                checkCancelled.run();
            } while (!semaphore.tryAcquire(POLL_MS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    private static Message waitFor(BlockingQueue<Message> queue, Runnable checkCancelled) {
        try {
            while (true) {
                Message message = queue.poll(POLL_MS, TimeUnit.MILLISECONDS);
                if (message != null) {
                    return message;
                }
                checkCancelled.run();
            }
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    private static CancellationException interrupted() {
        Thread.currentThread().interrupt();
        return new CancellationException("the call into Python was interrupted");
    }
}

package org.isacbench.external;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Ends a child's family and removes its files when this JVM dies, however it dies. It is a process that waits for the
 * end of a pipe that only this JVM holds. Without a POSIX shell, a shutdown hook does what it can.
 */
final class Watchdog {
    private static final Path SHELL = Path.of("/bin/sh");
    private static final int PATIENCE_S = 5;
    /** Sees a process id and the exchange folder, never the user's command. */
    private static final String SCRIPT = """
            trap '' INT HUP TERM
            end_tree() {
              kill -s STOP "$1" || return
              for child in $(pgrep -P "$1"); do end_tree "$child"; done
              kill -s KILL "$1"
            }
            if read -r pid; then
              read -r rest
              end_tree "$pid"
              kill -s KILL -- "-$pid"
            fi
            rm -rf -- "$1"
            """;

    private final @Nullable Process process;
    private @Nullable Thread hook;

    Watchdog(Path exchange) throws IOException {
        List<String> command = List.of(SHELL.toString(), "-c", SCRIPT, "isacbench-watchdog", exchange.toString());
        process = Files.isExecutable(SHELL)
                ? new ProcessBuilder(ProgramCommand.inOwnSession(command))
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start()
                : null;
    }

    synchronized void watch(Process child, Runnable onShutdown) throws IOException {
        if (process == null) {
            hook = new Thread(onShutdown);
            Runtime.getRuntime().addShutdownHook(hook);
        } else {
            process.getOutputStream().write((child.pid() + "\n").getBytes(StandardCharsets.US_ASCII));
            process.getOutputStream().flush();
        }
    }

    /** Makes the watchdog act now, and waits for it. */
    synchronized void release() {
        try {
            if (hook != null) {
                Runtime.getRuntime().removeShutdownHook(hook);
            }
            if (process != null) {
                process.getOutputStream().close();
                process.waitFor(PATIENCE_S, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | IllegalStateException e) {
            // The watchdog has gone, or the hook is running already.
        }
    }
}

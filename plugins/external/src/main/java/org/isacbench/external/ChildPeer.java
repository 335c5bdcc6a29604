package org.isacbench.external;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isacbench.api.InvalidInputException;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.arrays.ArrayFileException;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.NdArray;
import org.isacbench.bridge.Peer;

/** Exchanges files with one child at a time. A child that fails is never asked again. */
final class ChildPeer implements Peer {
    private static final Pattern READY = Pattern.compile("ready ([12]) (npz|mat)");
    private static final String ESTIMATE = "estimate ";

    private final ProgramCommand program;
    private final Map<String, NdArray> options;
    private final Optional<byte[]> model;
    private final double startupTimeoutS;
    private final double timeoutS;
    private volatile ChildProcess child;
    private boolean firstProtocol;
    private String extension = "";
    private long requests;

    ChildPeer(
            ProgramCommand program,
            Map<String, NdArray> options,
            Optional<byte[]> model,
            double startupTimeoutS,
            double timeoutS) {
        this.program = program;
        this.options = options;
        this.model = model;
        this.startupTimeoutS = startupTimeoutS;
        this.timeoutS = timeoutS;
        child = ChildProcess.start(program);
        greet(() -> {});
    }

    private void greet(Runnable checkCancelled) {
        requests = 0;
        try {
            String reply = child.await("reply-0", startupTimeoutS, "startup_timeout_s", checkCancelled);
            Matcher ready = READY.matcher(reply);
            if (!ready.matches()) {
                throw new IOException(
                        "it replied '" + reply + "', not 'ready 2 npz' or 'ready 2 mat'; use this release's adapter");
            }
            firstProtocol = ready.group(1).equals("1");
            extension = "." + ready.group(2);
            ArrayFiles.write(file("options"), options);
            if (model.isPresent()) {
                Files.write(file("model"), model.get());
            }
        } catch (IOException | ArrayFileException e) {
            throw child.fail("to start", e);
        }
    }

    private Path file(String name) {
        return child.file(name + extension);
    }

    @Override
    public String ask(String request, Map<String, Map<String, NdArray>> parts, Runnable checkCancelled)
            throws IOException {
        boolean estimates = request.startsWith(ESTIMATE);
        if (estimates && !child.isAlive()) {
            child.close();
            child = ChildProcess.start(program);
            greet(checkCancelled);
        }
        if (firstProtocol && !estimates) {
            throw new InvalidInputException(
                    "the program speaks protocol 1, which has no training; use this release's adapter");
        }
        // An earlier answer must not pass for this one.
        Files.deleteIfExists(file("estimate"));
        parts.forEach((name, arrays) -> ArrayFiles.write(file(name), arrays));
        Path signal = child.file("request-" + ++requests);
        Files.writeString(signal, (firstProtocol ? request.substring(ESTIMATE.length()) : request) + "\n");
        boolean trains = request.startsWith("train") || request.equals("frame");
        String reply = child.await(
                "reply-" + requests, trains ? Double.POSITIVE_INFINITY : timeoutS, "timeout_s", checkCancelled);
        Files.deleteIfExists(signal);
        return reply;
    }

    @Override
    public ArrayFile estimate() {
        return ArrayFiles.open(file("estimate"));
    }

    @Override
    public byte[] model() throws IOException {
        if (!Files.exists(file("model"))) {
            throw new IOException("it wrote no model" + extension);
        }
        return Files.readAllBytes(file("model"));
    }

    @Override
    public RuntimeException fail(String when, Exception cause) {
        return child.fail(when, cause);
    }

    @Override
    public void close() {
        child.close();
    }
}

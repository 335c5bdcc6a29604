package org.isacbench.bridge;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.arrays.ArrayFileException;
import org.isacbench.frames.EstimateFile;

/** Asks a peer for each estimate. */
final class BridgeEstimator implements JointEstimator {
    private static final String SECONDS = "(\\d+(?:\\.\\d+)?(?:[eE][+-]?\\d{1,2})?)";
    private static final Pattern DONE = Pattern.compile("done " + SECONDS + "(?: " + SECONDS + ")?");

    private final Peer peer;
    private final FrameArrays arrays;
    private volatile boolean closed;

    BridgeEstimator(Peer peer, FrameArrays arrays) {
        this.peer = peer;
        this.arrays = arrays;
    }

    @Override
    public Estimate estimate(EstimationRequest request) {
        Runnable checkCancelled = () -> {
            if (closed) {
                throw new CancellationException("the estimator was closed");
            }
            request.checkCancelled();
        };
        checkCancelled.run();
        try {
            String reply = peer.ask(
                    "estimate " + request.random().nextInt(Integer.MAX_VALUE),
                    Map.of("frame", arrays.of(request.frame(), request.sideInformation())),
                    checkCancelled);
            while (reply.equals("step")) {
                reply = peer.ask(offerStep(request) ? "next" : "finish", Map.of(), checkCancelled);
            }
            return timed(read(request), reply);
        } catch (IOException | InvalidInputException | ArrayFileException | UncheckedIOException e) {
            throw peer.fail("on this frame", e);
        } catch (CancellationException e) {
            peer.close();
            throw e;
        }
    }

    /** Says whether anybody wanted the iteration. */
    private boolean offerStep(EstimationRequest request) {
        AtomicBoolean wanted = new AtomicBoolean();
        request.reportIteration(() -> {
            wanted.set(true);
            return read(request).build();
        });
        return wanted.get();
    }

    private Estimate.Builder read(EstimationRequest request) {
        try (ArrayFile answer = peer.estimate()) {
            return EstimateFile.read(answer, request.frame(), request::warn);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private static Estimate timed(Estimate.Builder estimate, String reply) throws IOException {
        Matcher done = DONE.matcher(reply);
        if (!done.matches()) {
            throw new IOException("it replied '" + reply + "', not 'done SECONDS'");
        }
        if (done.group(2) != null) {
            estimate.cpuTimeS(Double.parseDouble(done.group(2)));
        }
        return estimate.runtimeS(Double.parseDouble(done.group(1))).build();
    }

    @Override
    public void close() {
        closed = true;
        peer.close();
    }
}

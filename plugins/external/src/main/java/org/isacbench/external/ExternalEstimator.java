package org.isacbench.external;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.arrays.ArrayFileException;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.NdArray;
import org.isacbench.frames.EstimateFile;
import org.isacbench.frames.FrameFile;

/** Speaks version 1 of the protocol to one child at a time. A child that fails is never asked again. */
final class ExternalEstimator implements JointEstimator {
    private static final Pattern READY = Pattern.compile("ready 1 (npz|mat)");
    private static final Pattern DONE = Pattern.compile("done (\\d+(\\.\\d+)?([eE][+-]?\\d{1,2})?)");

    private final ProgramCommand program;
    private final Map<String, NdArray> options;
    private final boolean knowsSlots;
    private final double startupTimeoutS;
    private final double timeoutS;
    private volatile ChildProcess child;
    private volatile boolean closed;
    private String extension = "";
    private long requests;

    ExternalEstimator(
            ProgramCommand program,
            Map<String, NdArray> options,
            boolean knowsSlots,
            double startupTimeoutS,
            double timeoutS) {
        this.program = program;
        this.options = options;
        this.knowsSlots = knowsSlots;
        this.startupTimeoutS = startupTimeoutS;
        this.timeoutS = timeoutS;
        child = ChildProcess.start(program);
        greet(() -> {});
    }

    private void greet(Runnable checkCancelled) {
        requests = 0;
        try {
            String reply = child.await("reply-0", startupTimeoutS, "startup_timeout_s", checkCancelled);
            extension = "." + field(READY, reply, "'ready 1 npz' or 'ready 1 mat'; use this release's adapter");
            ArrayFiles.write(child.file("options" + extension), options);
        } catch (IOException | ArrayFileException e) {
            throw child.fail("to start", e);
        }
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
            if (!child.isAlive()) {
                child.close();
                child = ChildProcess.start(program);
                greet(checkCancelled);
            }
            return exchange(request, checkCancelled);
        } catch (CancellationException e) {
            child.close();
            throw e;
        }
    }

    private Estimate exchange(EstimationRequest request, Runnable checkCancelled) {
        Path answer = child.file("estimate" + extension);
        Path signal = child.file("request-" + ++requests);
        try {
            FrameFile.write(child.file("frame" + extension), knowsSlots ? request.frame() : plain(request.frame()));
            Files.writeString(signal, request.random().nextInt(Integer.MAX_VALUE) + "\n");
            String reply = child.await("reply-" + requests, timeoutS, "timeout_s", checkCancelled);
            Estimate estimate = EstimateFile.read(answer, request.frame())
                    .runtimeS(Double.parseDouble(field(DONE, reply, "'done SECONDS'")))
                    .build();
            Files.delete(answer);
            Files.deleteIfExists(signal);
            return estimate;
        } catch (IOException | InvalidInputException e) {
            throw child.fail("on this frame", e);
        }
    }

    /** A program that claims no capability may know only the first file format, which has no code and no Doppler. */
    private static Frame plain(Frame frame) {
        return new Frame(
                frame.radio(), frame.received(), frame.pilots(), frame.dataPower(), frame.modulation(), frame.priors());
    }

    private static String field(Pattern form, String reply, String expected) throws IOException {
        Matcher matcher = form.matcher(reply);
        if (!matcher.matches()) {
            throw new IOException("it replied '" + reply + "', not " + expected);
        }
        return matcher.group(1);
    }

    @Override
    public void close() {
        closed = true;
        child.close();
    }
}

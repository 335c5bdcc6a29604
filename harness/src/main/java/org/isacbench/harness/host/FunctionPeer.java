package org.isacbench.harness.host;

import java.util.Map;
import java.util.Optional;
import org.isacbench.api.InvalidInputException;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.arrays.NdArray;
import org.isacbench.bridge.Peer;
import org.isacbench.harness.io.Sha256;

/** One callable of the Python process. */
final class FunctionPeer implements Peer {
    private final Host host;
    private final String function;
    private final String modelHash;
    private Optional<byte[]> unsentModel;
    private Message reply = Message.of("reply");

    FunctionPeer(Host host, String function, Optional<byte[]> model) {
        this.host = host;
        this.function = function;
        modelHash = model.map(Sha256::of).orElse("");
        unsentModel = model;
    }

    @Override
    public String ask(String request, Map<String, Map<String, NdArray>> parts, Runnable checkCancelled) {
        Message call = Message.of("call")
                .with("function", function)
                .with("line", request)
                .with("model", modelHash);
        parts.forEach(call::with);
        unsentModel.ifPresent(bytes -> call.model = bytes);
        reply = host.call(call, checkCancelled);
        unsentModel = Optional.empty();
        if (reply.text("line").equals("raised")) {
            throw new IllegalStateException(reply.text("text"));
        }
        return reply.text("line");
    }

    @Override
    public ArrayFile estimate() {
        return ArrayFile.of("the result", reply.part("estimate"));
    }

    @Override
    public byte[] model() {
        return reply.model;
    }

    /** Python hears of it first, because it may rather stop the run than have a failed trial recorded. */
    @Override
    public RuntimeException fail(String when, Exception cause) {
        String problem = String.valueOf(cause.getMessage());
        ask("refused " + problem, Map.of(), () -> {});
        return new InvalidInputException(problem, cause);
    }

    @Override
    public void close() {}
}

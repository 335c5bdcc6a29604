package org.isacbench.bridge;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.isacbench.api.SideInformation;
import org.isacbench.api.TrainingFrame;
import org.isacbench.api.TrainingRequest;
import org.isacbench.frames.EstimateFile;

/** Has a peer train, and draws each frame when the peer asks for it. */
final class BridgeTraining {
    private static final String WANTS_FRAME = "frame ";

    private BridgeTraining() {}

    static byte[] perform(Peer peer, FrameArrays arrays, TrainingRequest request) {
        List<TrainingFrame> frames = request.frames();
        String start = "train " + request.random().nextInt(Integer.MAX_VALUE) + " " + frames.size();
        try {
            String reply = peer.ask(start, Map.of(), request::checkCancelled);
            while (!reply.equals("done")) {
                TrainingFrame drawn = frames.get(index(reply, frames.size()));
                reply = peer.ask(
                        "frame",
                        Map.of(
                                "frame", arrays.of(drawn.frame(), SideInformation.of(drawn.truth(), arrays.granted())),
                                "truth", EstimateFile.arrays(drawn.truth(), drawn.frame())),
                        request::checkCancelled);
            }
            return peer.model();
        } catch (IOException e) {
            throw peer.fail("in training", e);
        }
    }

    private static int index(String reply, int count) throws IOException {
        int index = reply.matches(WANTS_FRAME + "\\d{1,9}")
                ? Integer.parseInt(reply.substring(WANTS_FRAME.length()))
                : count;
        if (index >= count) {
            throw new IOException("it replied '" + reply + "', not 'done' or 'frame N' with N below " + count);
        }
        return index;
    }
}

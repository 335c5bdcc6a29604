package org.isacbench.channels;

import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.ChannelRequest;

/** Counts a frame's time in symbols. */
public final class SymbolSteps {
    private SymbolSteps() {}

    /** Returns each symbol's start over the symbols' duration: exactly 0, 1, 2 ... unless the frame has pauses. */
    public static double[] of(ChannelRequest request) {
        List<Double> timesS = request.symbolTimesS();
        double durationS = request.symbolDurationS();
        return IntStream.range(0, timesS.size())
                .mapToDouble(t -> timesS.get(t) == t * durationS ? t : timesS.get(t) / durationS)
                .toArray();
    }
}

package org.isacbench.scoring.link;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.api.DecodedBlock;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;

/** Decodes any estimator's answer with the frame's own code, so that all estimators share one decoder. */
public final class Decoding {
    private Decoding() {}

    /** Returns each user's transport block; nothing without a code, or without data to decode. */
    public static Optional<List<DecodedBlock>> of(Estimate estimate, Frame frame) {
        return frame.layout()
                .code()
                .filter(code -> hasLink(estimate))
                .map(code -> IntStream.range(0, frame.users())
                        .mapToObj(user -> code.decode(user, llrs(estimate, frame, new UserData(frame, user))))
                        .toList());
    }

    /** Says whether an estimate has data or LLRs. */
    public static boolean hasLink(Estimate estimate) {
        return estimate.hasData() || estimate.bitLlrs().isPresent();
    }

    /** Returns a user's LLRs in the order of the coded bits: the estimator's own, or else the demapper's. */
    static double[] llrs(Estimate estimate, Frame frame, UserData user) {
        if (estimate.bitLlrs().isPresent()) {
            return user.llrs(estimate.bitLlrs().get(), frame.modulation().bits());
        }
        Demapper demapper = new Demapper(new Levels(frame.modulation()));
        double[] parts = user.parts(estimate.data());
        return estimate.dataVariance()
                .map(variance -> demapper.ofPosteriors(parts, user.variances(variance)))
                .orElseGet(() -> demapper.ofNoisyPoints(parts));
    }
}

package org.isacbench.harness.execution;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.frames.EstimateFile;
import org.isacbench.harness.metrics.Decoding;
import org.isacbench.harness.selfcheck.SelfCheck;

/** How one call of an estimator ended. */
public sealed interface CallOutcome {
    /** A finite estimate of the right shape, and the cost of the call. */
    record Success(Estimate estimate, ThreadCost cost) implements CallOutcome {
        /** Returns the wall time of the call, or the estimator's own measurement if that is shorter. */
        public double runtimeS() {
            return Math.min(cost.wallS(), estimate.runtimeS().orElse(cost.wallS()));
        }

        /** Writes the estimate of a frame with its check, which is returned, and any transport blocks that it decodes to. */
        public SelfCheck write(Path file, Frame frame) throws IOException {
            SelfCheck check = new SelfCheck(estimate, frame);
            EstimateFile.write(
                    file, estimate, runtimeS(), Decoding.of(estimate, frame).orElse(List.of()), check.values());
            return check;
        }
    }

    /** What the estimator threw, or what was wrong with its answer. */
    record Failure(Throwable cause) implements CallOutcome {}
}

package org.isacbench.harness.execution;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.isacbench.api.DecodedBlock;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.arrays.NdArray;
import org.isacbench.frames.EstimateChecks;
import org.isacbench.frames.EstimateFile;
import org.isacbench.harness.metrics.Scores;
import org.isacbench.receivers.grid.StandardDetector;
import org.isacbench.scoring.link.Decoding;
import org.isacbench.scoring.selfcheck.SelfCheck;

/** How one call of an estimator ended. */
public sealed interface CallOutcome {
    /**
     * A finite estimate of the right shape, and the cost of the call.
     *
     * @param completed whether the standard detector found the data
     */
    record Success(Estimate estimate, ThreadCost cost, boolean completed) implements CallOutcome {
        Success(Estimate estimate, ThreadCost cost) {
            this(estimate, cost, false);
        }

        Success withCost(ThreadCost other) {
            return new Success(estimate, other, completed);
        }

        /** Returns this with the standard detector's data, if it has a channel and nothing for the link. */
        CallOutcome completedFor(Frame frame) {
            if (!estimate.hasChannel()
                    || Decoding.hasLink(estimate)
                    || Arrays.stream(frame.dataPower().toArray()).noneMatch(power -> power > 0)) {
                return this;
            }
            try {
                Estimate whole = StandardDetector.complete(estimate, frame);
                EstimateChecks.check(whole, frame);
                return new Success(whole, cost, true);
            } catch (IllegalStateException e) {
                return new Failure(new IllegalStateException(
                        "the standard detector overflows with this channel; give it in the units of y", e));
            }
        }

        /** Returns the wall time of the call, or the estimator's own measurement if that is shorter. */
        public double runtimeS() {
            return Math.min(cost.wallS(), estimate.runtimeS().orElse(cost.wallS()));
        }

        /** Writes the estimate of a frame with its check, which is returned, and any transport blocks that it decodes to. */
        public SelfCheck write(Path file, Frame frame) throws IOException {
            SelfCheck check = new SelfCheck(estimate, frame);
            EstimateFile.write(file, estimate, frame, runtimeS(), decoded(frame), figures(check));
            return check;
        }

        /** Returns what {@link #write} would write. */
        public Map<String, NdArray> arrays(Frame frame, SelfCheck check) {
            return EstimateFile.arrays(estimate, frame, runtimeS(), decoded(frame), figures(check));
        }

        private List<DecodedBlock> decoded(Frame frame) {
            return Decoding.of(estimate, frame).orElse(List.of());
        }

        private Map<String, Double> figures(SelfCheck check) {
            Map<String, Double> figures = new TreeMap<>(check.values());
            if (completed) {
                figures.put(Scores.STANDARD_DETECTOR, 1.0);
            }
            return figures;
        }
    }

    /** What the estimator threw, or what was wrong with its answer. */
    record Failure(Throwable cause) implements CallOutcome {}
}

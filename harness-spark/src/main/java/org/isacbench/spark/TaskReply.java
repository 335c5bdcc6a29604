package org.isacbench.spark;

import java.util.List;
import org.isacbench.harness.execution.TrialOrder;

/**
 * What a task sends back.
 *
 * @param results lines for the journal
 * @param left the orders that it had no time for
 * @param refusal why the user's input stops the run; empty if it does not. Were it thrown, Spark would try again
 */
record TaskReply(
        List<String> results,
        List<TrialOrder> left,
        double secondsForAnOrder,
        List<String> warnings,
        List<String> traces,
        String refusal) {
    static TaskReply refusing(String refusal) {
        return new TaskReply(List.of(), List.of(), 0, List.of(), List.of(), refusal);
    }
}

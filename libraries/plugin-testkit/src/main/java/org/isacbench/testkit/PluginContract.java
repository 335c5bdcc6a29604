package org.isacbench.testkit;

import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * A JUnit 5 base class that makes a test of each conformance check.
 *
 * <pre>{@code
 * class MyEstimatorTest extends PluginContract {
 *     protected Conformance conformance() {
 *         return Conformance.of(new MyEstimator()).withSettings(Map.of("taps", 4));
 *     }
 * }
 * }</pre>
 */
public abstract class PluginContract {
    /** Returns the plugin to check, with any settings that it needs. */
    protected abstract Conformance conformance();

    /** Returns a test for each check. A skipped check is an aborted test. */
    @TestFactory
    public final Stream<DynamicTest> conforms() {
        return conformance().checks().stream().map(check -> DynamicTest.dynamicTest(check.name(), () -> test(check)));
    }

    private static void test(Check check) {
        Verdict verdict = check.run();
        String message = check.name() + ": " + verdict.detail();
        Assumptions.assumeFalse(verdict.status() == Verdict.Status.SKIPPED, message);
        if (verdict.status() == Verdict.Status.FAILED) {
            Assertions.fail(message, verdict.cause().orElse(null));
        }
    }
}

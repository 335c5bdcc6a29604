/**
 * The conformance checks that every plugin should pass. Extend {@link org.isacbench.testkit.PluginContract} in a JUnit
 * 5 test, or run {@link org.isacbench.testkit.Conformance}, which needs no JUnit. Later releases may add checks.
 */
@org.jspecify.annotations.NullMarked
package org.isacbench.testkit;

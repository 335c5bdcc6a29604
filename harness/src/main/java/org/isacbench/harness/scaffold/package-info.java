/** Writes the Maven project from which a third party's plugin starts. */
@org.jspecify.annotations.NullMarked
package org.isacbench.harness.scaffold;

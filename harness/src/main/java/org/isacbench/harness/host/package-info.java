/**
 * Serves the Python package, which starts this JVM and speaks to it through its standard input and output. Both ends
 * come from one release, so nothing here is a public protocol.
 */
@NullMarked
package org.isacbench.harness.host;

import org.jspecify.annotations.NullMarked;

/** The command line. Results go to standard output; progress and diagnostics go to standard error. */
@NullMarked
package org.isacbench.harness.cli;

import org.jspecify.annotations.NullMarked;

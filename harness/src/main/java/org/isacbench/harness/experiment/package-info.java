/** Turns an experiment file, or an estimator named on the command line, into checked settings with no gaps. */
@NullMarked
package org.isacbench.harness.experiment;

import org.jspecify.annotations.NullMarked;

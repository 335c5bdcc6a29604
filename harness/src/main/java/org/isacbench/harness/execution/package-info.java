/** Runs estimators on frames. A trial's figures, time apart, depend only on the experiment, the point and its index. */
@NullMarked
package org.isacbench.harness.execution;

import org.jspecify.annotations.NullMarked;

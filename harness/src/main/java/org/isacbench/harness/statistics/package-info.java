/** Condenses the values of trials into figures with intervals, paired comparisons and rankings. */
@NullMarked
package org.isacbench.harness.statistics;

import org.jspecify.annotations.NullMarked;

/** Condenses the values of trials into figures with intervals. */
@NullMarked
package org.isacbench.harness.statistics;

import org.jspecify.annotations.NullMarked;

/** Scores one estimate against the truth. Values are linear; decibels and roots come after averaging. */
@NullMarked
package org.isacbench.harness.metrics;

import org.jspecify.annotations.NullMarked;

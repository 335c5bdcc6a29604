/** Lays out axes, curves and legends at the width of a journal's column. */
@NullMarked
package org.isacbench.harness.report.chart;

import org.jspecify.annotations.NullMarked;

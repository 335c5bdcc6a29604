/** Shapes and text on a page, written as SVG or PDF. */
@NullMarked
package org.isacbench.harness.report.drawing;

import org.jspecify.annotations.NullMarked;

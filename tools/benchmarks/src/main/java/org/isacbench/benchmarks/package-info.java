/** The studies behind docs/reference/performance.md. Each prints a Markdown table. */
@NullMarked
package org.isacbench.benchmarks;

import org.jspecify.annotations.NullMarked;

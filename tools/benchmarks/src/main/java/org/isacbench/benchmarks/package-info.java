/** The studies behind docs/performance.md. Each prints a Markdown table. */
@NullMarked
package org.isacbench.benchmarks;

import org.jspecify.annotations.NullMarked;

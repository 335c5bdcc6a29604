/** Shows a summary to people: in the terminal, and as one offline HTML file with its figures. */
@NullMarked
package org.isacbench.harness.report;

import org.jspecify.annotations.NullMarked;

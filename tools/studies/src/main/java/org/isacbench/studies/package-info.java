/** Turns the runs of experiments/paper into the results page. */
@NullMarked
package org.isacbench.studies;

import org.jspecify.annotations.NullMarked;

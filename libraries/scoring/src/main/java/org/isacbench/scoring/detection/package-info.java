/** Scores of a list of paths as radar gives them, and what a frame can tell apart. */
@NullMarked
package org.isacbench.scoring.detection;

import org.jspecify.annotations.NullMarked;

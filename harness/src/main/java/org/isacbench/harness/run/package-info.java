/** A run from start to end, as the command line and the library both perform it. */
@NullMarked
package org.isacbench.harness.run;

import org.jspecify.annotations.NullMarked;

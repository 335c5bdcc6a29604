/** Checks an estimate against its frame alone, with no truth and no trust in the estimator's own noise variance. */
@NullMarked
package org.isacbench.scoring.selfcheck;

import org.jspecify.annotations.NullMarked;

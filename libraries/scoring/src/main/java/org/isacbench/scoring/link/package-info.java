/** Demaps and decodes any estimator's data, and counts the errors in symbols, bits and blocks. */
@NullMarked
package org.isacbench.scoring.link;

import org.jspecify.annotations.NullMarked;

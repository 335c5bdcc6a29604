/** The harness as a library. Start at {@link org.isacbench.harness.Isacbench}. Its subpackages are internal. */
@NullMarked
package org.isacbench.harness;

import org.jspecify.annotations.NullMarked;

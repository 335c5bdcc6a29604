/** Writes files so that a crash or a second process never sees half of one. */
@NullMarked
package org.isacbench.harness.io;

import org.jspecify.annotations.NullMarked;

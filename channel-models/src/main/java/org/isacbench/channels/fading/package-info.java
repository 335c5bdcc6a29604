/** Channels that follow no geometry. They have no positions, and a mean power of 1 in expectation. */
@NullMarked
package org.isacbench.channels.fading;

import org.jspecify.annotations.NullMarked;

/** Finds providers in jars. The harness knows no plugin at compile time: the built-in ones load like any other. */
@NullMarked
package org.isacbench.harness.plugins;

import org.jspecify.annotations.NullMarked;

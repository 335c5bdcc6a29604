package org.isacbench.channelfiles;

import org.jspecify.annotations.Nullable;

/**
 * One number for each path, NaN where there is none.
 *
 * @param source the name and unit in the file
 * @param re the values
 * @param im their imaginary parts, if they are complex
 */
record Column(RoleNames.Match source, double[] re, double @Nullable [] im) {}

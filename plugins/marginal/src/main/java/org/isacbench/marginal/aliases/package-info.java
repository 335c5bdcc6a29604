/** Moves out of the local optima in which a path lies at a wrong alias of its delay, or times its user wrongly. */
package org.isacbench.marginal.aliases;

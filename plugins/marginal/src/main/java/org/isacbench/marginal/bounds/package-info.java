/** Cramér-Rao bounds, from the Fisher matrix of the same likelihood. */
package org.isacbench.marginal.bounds;

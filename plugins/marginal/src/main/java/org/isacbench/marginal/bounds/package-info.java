/** Cramér-Rao bounds, on point scatterers from the same likelihood, and on targets' paths. */
package org.isacbench.marginal.bounds;

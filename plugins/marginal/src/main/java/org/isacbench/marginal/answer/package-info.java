/** From the model that the search found to an estimate: the diffuse remainder, the constellation and the scatterers. */
package org.isacbench.marginal.answer;

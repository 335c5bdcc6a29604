/** The likelihood of a model of paths with the data integrated out, its Fisher matrix, and the fit that maximises it. */
package org.isacbench.marginal.likelihood;

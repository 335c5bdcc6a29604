/**
 * Sparse Bayesian inference on a dictionary, after Liu, Xu, Xu and Caire, arXiv 2502.00811. Comments give that paper's
 * symbols.
 */
package org.isacbench.receivers.sparse;

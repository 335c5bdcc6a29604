/** A user's common phase, delay and Doppler shift, which Gaussian data do not show. */
package org.isacbench.marginal.timing;

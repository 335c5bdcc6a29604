/** Score tests of the residual, which propose the points and echoes that a model lacks. */
package org.isacbench.marginal.proposals;

/** Births and deaths of points and echoes, and the choice between the models that they lead to. */
package org.isacbench.marginal.search;

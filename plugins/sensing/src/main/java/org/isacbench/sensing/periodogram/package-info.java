/** The usual chain of an OFDM radar, one class for each stage; see {@link org.isacbench.sensing.periodogram.Periodogram}. */
package org.isacbench.sensing.periodogram;

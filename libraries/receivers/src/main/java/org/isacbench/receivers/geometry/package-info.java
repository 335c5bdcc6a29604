/** Positions and clock offsets as unknowns: the rays that they imply, and derivatives for fitting them. */
package org.isacbench.receivers.geometry;

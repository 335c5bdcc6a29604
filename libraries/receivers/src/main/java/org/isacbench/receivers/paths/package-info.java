/**
 * A frame arranged for sums of paths, and the signal model's operators on it. No class forms the sensing matrix.
 *
 * <p>Phases are measured from the centre of the panel and of the subcarriers in use, which makes a path's gain nearly
 * independent of its direction and delay. Delays are in metres: times the speed of light.
 * Powers are in the units of {@link org.isacbench.receivers.paths.Observation}.
 */
package org.isacbench.receivers.paths;

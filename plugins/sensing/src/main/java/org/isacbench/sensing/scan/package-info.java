/**
 * The matched transform that the sensing estimators share. A path's response is a product of three factors, so the
 * transform has three steps, on the antennas × subcarriers matrices of a {@link
 * org.isacbench.receivers.grid.ReceivedGrid} with the sent symbols taken off: {@link
 * org.isacbench.sensing.scan.SearchRegion#rangeProfiles}, then {@link org.isacbench.sensing.scan.Axis#transform} along
 * the symbols, then {@link org.isacbench.sensing.scan.Steering#beamform}.
 */
package org.isacbench.sensing.scan;

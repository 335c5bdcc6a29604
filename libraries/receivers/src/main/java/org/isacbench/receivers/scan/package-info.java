/**
 * Matched filters over grids of directions and delays. A search matches a signal to delays at each Doppler shift that
 * it tries ({@link org.isacbench.receivers.scan.DelayScan}), and steers the result ({@link
 * org.isacbench.receivers.scan.BeamScan}), so that the whole map is never stored.
 */
package org.isacbench.receivers.scan;

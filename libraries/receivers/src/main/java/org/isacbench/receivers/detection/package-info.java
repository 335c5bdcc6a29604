/** From a channel to soft data: the detectors, the calibration of their noise, and the estimate that holds the result. */
package org.isacbench.receivers.detection;

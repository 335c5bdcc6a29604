/**
 * The parts of a receiver that needs no geometry. {@link org.isacbench.receivers.PilotFit} learns each user's channel
 * and its covariances from the pilots, and {@link org.isacbench.receivers.GridDetector} turns any belief about the
 * channels into soft data. Internal: a plugin that uses it nests its own copy.
 */
package org.isacbench.receivers;

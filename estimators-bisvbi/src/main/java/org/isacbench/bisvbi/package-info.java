/**
 * EM-Turbo-BiSVBI of Liu, Xu, Xu and Caire, arXiv 2502.00811. {@code EmTurboBisvbi} is Algorithm 1: an {@code EStep} of
 * {@code ModuleA} and {@code ModuleB}, then an {@code MStep}, on a {@code GridState}.
 *
 * <p>To find an equation's code, search for its number in the form {@code Eq. (N)}, here and in the library
 * {@code receivers}, which holds the kernels that other estimators share.
 *
 * <p>The coarse stage of Section V is the plugin {@code coarse-smusic}:
 *
 * <ul>
 *   <li>Eq. (43), the covariance and its subspaces: {@code SpatialCovariance} in {@code receivers}, {@code SpatialMusic}
 *   <li>Eq. (44), the pseudo-spectrum: {@code SpatialMusic}
 *   <li>Eq. (45), Eq. (46) and Eq. (47), the pilots' model, with the prior of Eq. (48) and Eq. (49): {@code PilotScvbi}
 *   <li>Eq. (7) and Eq. (8), the angle grid: {@code AngleGrid}
 *   <li>Eq. (50), a cluster's direction: {@code CompactGrid}
 * </ul>
 */
package org.isacbench.bisvbi;

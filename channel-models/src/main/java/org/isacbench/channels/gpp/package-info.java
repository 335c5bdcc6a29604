/**
 * The cluster models of 3GPP TR 38.901, whose clauses and tables the comments cite. The standard describes the
 * downlink, so its departure angles are those at the panel. A user has one isotropic antenna, so the arrival angles
 * set only the Doppler shifts; they are drawn last, and only if the users move.
 */
@NullMarked
package org.isacbench.channels.gpp;

import org.jspecify.annotations.NullMarked;

package org.isacbench.channels;

import org.isacbench.api.Direction;

/** A plane wave at the panel, with its complex gain on subcarrier 0 at antenna 0. */
public record IncidentRay(Direction direction, double delayS, double gainRe, double gainIm) {}

package org.isacbench.bisvbi;

/** The paper's method and the three that differ from it in one respect. */
enum Scheme {
    PROPOSED,
    INDEPENDENT_PRIOR,
    EXACT_INVERSE,
    GENIE_AIDED
}

/** Pairs estimated scatterers with the true ones, and measures their errors. */
@NullMarked
package org.isacbench.scoring.localisation;

import org.jspecify.annotations.NullMarked;

/**
 * Charts at the width of a journal's column. A {@link org.isacbench.figures.Chart} lays itself out as a {@link
 * org.isacbench.figures.Drawing}, which is written as SVG or PDF.
 */
package org.isacbench.figures;

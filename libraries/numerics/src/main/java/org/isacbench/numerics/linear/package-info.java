/** Mutable complex vectors and matrices with split parts, and the kernels under them. */
package org.isacbench.numerics.linear;

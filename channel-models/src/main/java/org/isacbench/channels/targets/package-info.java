/** Point targets that move, with clutter and the transmitter's leak, for sensing. */
package org.isacbench.channels.targets;

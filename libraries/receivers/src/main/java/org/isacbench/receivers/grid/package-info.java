/** A frame arranged symbol by symbol, for receivers that need no geometry and follow a changing channel. */
package org.isacbench.receivers.grid;

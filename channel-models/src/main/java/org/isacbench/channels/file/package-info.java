/** The channel model {@code file}, which makes scenes of the channels that other tools stored. */
package org.isacbench.channels.file;

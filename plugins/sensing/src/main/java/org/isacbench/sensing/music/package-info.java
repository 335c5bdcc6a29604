/** Beamspace MUSIC with smoothing; see {@link org.isacbench.sensing.music.Music}. */
package org.isacbench.sensing.music;

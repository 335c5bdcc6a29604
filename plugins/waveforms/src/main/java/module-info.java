import org.jspecify.annotations.NullMarked;

/** The 5G NR uplink slot with its LDPC code, pilot grids of the user's own, and radar frames. */
@NullMarked
module org.isacbench.waveforms {
    requires static jdk.incubator.vector;
    requires static org.jspecify;
    requires org.isacbench.api;
    requires org.isacbench.frames;

    provides org.isacbench.api.WaveformProvider with
            org.isacbench.waveforms.grid.GridProvider,
            org.isacbench.waveforms.grid.RadarProvider,
            org.isacbench.waveforms.nr.NrPuschProvider;
}

import org.jspecify.annotations.NullMarked;

/** Channels as other tools store them. {@link org.isacbench.channelfiles.ChannelFiles} is the entry point. */
@NullMarked
module org.isacbench.channelfiles {
    requires static org.jspecify;
    requires transitive org.isacbench.api;
    requires org.isacbench.arrays;
    requires de.siegmar.fastcsv;

    exports org.isacbench.channelfiles;
}

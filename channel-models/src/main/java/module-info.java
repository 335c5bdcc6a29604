import org.jspecify.annotations.NullMarked;

/** The built-in channel models. */
@NullMarked
module org.isacbench.channels {
    requires static org.jspecify;
    requires org.isacbench.api;
    requires org.isacbench.channelfiles;

    provides org.isacbench.api.ChannelModelProvider with
            org.isacbench.channels.SharedScatterersProvider,
            org.isacbench.channels.targets.MovingTargetsProvider,
            org.isacbench.channels.file.FileProvider,
            org.isacbench.channels.gpp.UmaProvider,
            org.isacbench.channels.gpp.CdlProvider,
            org.isacbench.channels.fading.TdlProvider,
            org.isacbench.channels.fading.RayleighProvider,
            org.isacbench.channels.fading.AwgnProvider;
}

package org.isacbench.harness.plugins;

import java.util.List;
import org.isacbench.api.BoundProvider;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.MetricProvider;
import org.isacbench.api.Provider;
import org.isacbench.api.WaveformProvider;

/**
 * One of the service interfaces.
 *
 * @param name as messages and listings give it
 */
public record PluginKind<P extends Provider>(String name, Class<P> service) {
    public static final PluginKind<ChannelModelProvider> CHANNEL_MODEL =
            new PluginKind<>("channel model", ChannelModelProvider.class);
    public static final PluginKind<WaveformProvider> WAVEFORM = new PluginKind<>("waveform", WaveformProvider.class);
    public static final PluginKind<CoarseEstimatorProvider> COARSE_ESTIMATOR =
            new PluginKind<>("coarse estimator", CoarseEstimatorProvider.class);
    public static final PluginKind<JointEstimatorProvider> JOINT_ESTIMATOR =
            new PluginKind<>("joint estimator", JointEstimatorProvider.class);
    public static final PluginKind<BoundProvider> BOUND = new PluginKind<>("bound", BoundProvider.class);
    public static final PluginKind<MetricProvider> METRIC = new PluginKind<>("metric", MetricProvider.class);

    public static final List<PluginKind<?>> ALL =
            List.of(CHANNEL_MODEL, WAVEFORM, COARSE_ESTIMATOR, JOINT_ESTIMATOR, BOUND, METRIC);
}

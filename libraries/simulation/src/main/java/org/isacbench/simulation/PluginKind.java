package org.isacbench.simulation;

import java.util.List;
import java.util.Optional;
import org.isacbench.api.BoundProvider;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.MetricProvider;
import org.isacbench.api.Provider;
import org.isacbench.api.WaveformProvider;

/**
 * The table of the kinds of plugin. It is here because both the harness and the testkit read it.
 *
 * @param name as messages and listings give it
 * @param word one word for it, which names its key in an experiment, its schema and its templates
 * @param isList whether an experiment takes an ordered list of them, or at most one
 * @param defaultId the plugin of an experiment that names none; empty if it then has none
 * @param runFormat the lowest version of run.json whose readers do not pass over it
 */
public record PluginKind<P extends Provider>(
        String name, String word, Class<P> service, boolean isList, String defaultId, int runFormat) {
    public static final PluginKind<ChannelModelProvider> CHANNEL_MODEL =
            new PluginKind<>("channel model", "channel", ChannelModelProvider.class, false, "shared-scatterers", 1);
    public static final PluginKind<WaveformProvider> WAVEFORM =
            new PluginKind<>("waveform", "waveform", WaveformProvider.class, false, "", 2);
    public static final PluginKind<CoarseEstimatorProvider> COARSE_ESTIMATOR =
            new PluginKind<>("coarse estimator", "coarse", CoarseEstimatorProvider.class, false, "", 1);
    public static final PluginKind<JointEstimatorProvider> JOINT_ESTIMATOR =
            new PluginKind<>("joint estimator", "estimator", JointEstimatorProvider.class, true, "", 1);
    public static final PluginKind<BoundProvider> BOUND =
            new PluginKind<>("bound", "bound", BoundProvider.class, true, "", 1);
    public static final PluginKind<MetricProvider> METRIC =
            new PluginKind<>("metric", "metric", MetricProvider.class, true, "", 2);

    public static final List<PluginKind<?>> ALL =
            List.of(CHANNEL_MODEL, WAVEFORM, COARSE_ESTIMATOR, JOINT_ESTIMATOR, BOUND, METRIC);

    /** Those that make a frame, in the order in which they act. A sweep may change their keys. */
    public static final List<PluginKind<?>> OF_FRAMES = List.of(WAVEFORM, CHANNEL_MODEL);

    /** Returns a provider's kind, unless it implements none of the interfaces. */
    public static Optional<PluginKind<?>> of(Provider provider) {
        return ALL.stream().filter(kind -> kind.service.isInstance(provider)).findFirst();
    }

    /** Returns its key in an experiment and in run.json. */
    public String key() {
        return isList ? word + "s" : word;
    }

    /** Returns the value of its key, given some entries of which there is at least one. */
    public Object valueOf(List<?> entries) {
        return isList ? entries : entries.get(0);
    }

    /** Returns the keys that an entry has besides the plugin's parameters. */
    public List<String> reservedKeys() {
        return equals(JOINT_ESTIMATOR) ? List.of("id", "label", COARSE_ESTIMATOR.key()) : List.of("id");
    }

    /** Returns what stands before the names of a plugin's parameters in a sweep. */
    public String sweepPrefix(String id) {
        return key() + "." + (isList ? id + "." : "");
    }

    public String withArticle() {
        return (word.matches("[aeiou].*") ? "an " : "a ") + word;
    }
}

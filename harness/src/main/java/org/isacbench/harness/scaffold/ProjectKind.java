package org.isacbench.harness.scaffold;

import java.util.Locale;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.CoarseEstimatorProvider;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.MetricProvider;
import org.isacbench.api.Provider;
import org.isacbench.api.WaveformProvider;

/** What a new project holds. Its name is that of its templates. */
public enum ProjectKind {
    ESTIMATOR(JointEstimatorProvider.class),
    COARSE(CoarseEstimatorProvider.class),
    CHANNEL(ChannelModelProvider.class),
    WAVEFORM(WaveformProvider.class),
    METRIC(MetricProvider.class);

    private final Class<? extends Provider> service;

    ProjectKind(Class<? extends Provider> service) {
        this.service = service;
    }

    /** Also takes the names that {@code list} shows, such as "channel model" or "coarse-estimator". */
    public static ProjectKind of(String name) {
        return switch (name.toLowerCase(Locale.ROOT).replace(' ', '-')) {
            case "estimator", "joint", "joint-estimator" -> ESTIMATOR;
            case "coarse", "coarse-estimator" -> COARSE;
            case "channel", "channel-model" -> CHANNEL;
            case "waveform" -> WAVEFORM;
            case "metric" -> METRIC;
            default ->
                throw new InvalidInputException(
                        "--kind " + name + ": use estimator, coarse, channel, waveform or metric");
        };
    }

    String service() {
        return service.getName();
    }

    String template(String extension) {
        return name().toLowerCase(Locale.ROOT) + extension;
    }
}

package org.isacbench.channels.gpp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.channels.IncidentRay;

/** Scenes and statistics for this package's tests. */
final class Draws {
    static final Position USER = new Position(100, 0, -23.5);
    static final Radio RADIO = new Radio(new Panel(3, 2), 3.5e9, 8, 3e6);

    private Draws() {}

    static Scene scene(ChannelModelProvider provider, Map<String, ?> given, List<Integer> groups, long seed) {
        return provider.create(Settings.of(provider.parameters(), given))
                .draw(new ChannelRequest(RADIO, groups, 0, new SplittableRandom(seed), warning -> {}));
    }

    static List<String> warnings(ChannelModelProvider provider, Map<String, ?> given, Radio radio) {
        List<String> warnings = new ArrayList<>();
        provider.create(Settings.of(provider.parameters(), given))
                .draw(new ChannelRequest(radio, List.of(0), 0, new SplittableRandom(1), warnings::add));
        return warnings;
    }

    static double power(IncidentRay ray) {
        return ray.gainRe() * ray.gainRe() + ray.gainIm() * ray.gainIm();
    }

    /** The rms spread, weighted by power. */
    static double spread(List<IncidentRay> rays, ToDoubleFunction<IncidentRay> value) {
        double mean = rays.stream()
                .mapToDouble(ray -> power(ray) * value.applyAsDouble(ray))
                .sum();
        return Math.sqrt(rays.stream()
                .mapToDouble(ray -> power(ray) * Math.pow(value.applyAsDouble(ray) - mean, 2))
                .sum());
    }

    static <T> double mean(List<T> samples, ToDoubleFunction<T> value) {
        return samples.stream().mapToDouble(value).average().orElseThrow();
    }

    static <T> double deviation(List<T> samples, ToDoubleFunction<T> value) {
        return Math.sqrt(covariance(samples, value, value));
    }

    static <T> double correlation(List<T> samples, ToDoubleFunction<T> first, ToDoubleFunction<T> second) {
        return covariance(samples, first, second) / deviation(samples, first) / deviation(samples, second);
    }

    private static <T> double covariance(List<T> samples, ToDoubleFunction<T> first, ToDoubleFunction<T> second) {
        return mean(samples, sample -> first.applyAsDouble(sample) * second.applyAsDouble(sample))
                - mean(samples, first) * mean(samples, second);
    }
}

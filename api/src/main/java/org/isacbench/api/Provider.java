package org.isacbench.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What every plugin declares about itself. To ship one:
 *
 * <ol>
 *   <li>Implement {@link JointEstimatorProvider}, {@link CoarseEstimatorProvider}, {@link ChannelModelProvider},
 *       {@link WaveformProvider}, {@link BoundProvider} or {@link MetricProvider} in a public class with a public constructor that takes no
 *       arguments.
 *   <li>Name the class in {@code META-INF/services/} under that interface's name, and in {@code provides} if the jar
 *       has a {@code module-info}.
 *   <li>Put the libraries that it needs, as jars, in the jar's {@code META-INF/lib/}. Leave this API out.
 *   <li>Give the jar's folder to {@code --plugins}.
 * </ol>
 *
 * <p>Providers must be thread-safe and cheap to construct. An instance that one creates is used by one thread at a
 * time, but several instances run at once. An instance must keep nothing from one call that changes the next.
 */
public interface Provider {
    /** Returns the name used in experiment files: lower-case letters, digits and hyphens, unique among all plugins. */
    String id();

    /** Returns one line that says what this is. */
    String description();

    /** Returns the source to cite, if there is one. */
    default Optional<String> citation() {
        return Optional.empty();
    }

    /** Returns every parameter that instances read. Validation, help and tuning all come from this list. */
    default List<Parameter<?>> parameters() {
        return List.of();
    }

    /** Returns what instances cannot handle. Conformance checks skip these cases. */
    default Set<Feature> unsupported() {
        return Set.of();
    }

    /**
     * Returns the further kinds of frame that an instance with these settings takes. On a frame that {@linkplain
     * Frame#requires requires} another, it is not called, and is reported as not applicable. Conformance checks try
     * each.
     *
     * @since 1.1.0
     */
    default Set<Capability> capabilities(Settings settings) {
        return Set.of();
    }

    /**
     * Returns the files that an instance with these settings reads. A run is resumed only while their content stays
     * the same. Without an answer, they are taken to be the files directly in each folder that a path parameter names.
     * A file that a path parameter names counts either way.
     *
     * @throws InvalidInputException if the settings lead to no files, as {@code create} then must too
     * @since 1.1.0
     */
    default Optional<List<Path>> inputFiles(Settings settings) {
        return Optional.empty();
    }
}

import org.jspecify.annotations.NullMarked;

/** Scenarios, random streams and the synthesis of frames. */
@NullMarked
module org.isacbench.simulation {
    requires static org.jspecify;
    requires transitive org.isacbench.api;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.core;
    requires org.apache.commons.rng.sampling;

    exports org.isacbench.simulation;
}

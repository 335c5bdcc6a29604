import org.jspecify.annotations.NullMarked;

/** What the built-in estimators share. Each plugin carries its own copy, so this is no part of the stable API. */
@NullMarked
module org.isacbench.receivers {
    requires transitive org.isacbench.api;
    requires transitive org.isacbench.numerics;
    requires static org.jspecify;

    exports org.isacbench.receivers.detection;
    exports org.isacbench.receivers.geometry;
    exports org.isacbench.receivers.grid;
    exports org.isacbench.receivers.paths;
    exports org.isacbench.receivers.pilots;
    exports org.isacbench.receivers.scan;
    exports org.isacbench.receivers.signal;
    exports org.isacbench.receivers.sparse;
}

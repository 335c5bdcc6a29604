import org.jspecify.annotations.NullMarked;

/** The parts of a receiver for any grid of pilots and data. */
@NullMarked
module org.isacbench.receivers {
    requires transitive org.isacbench.api;
    requires transitive org.isacbench.numerics;
    requires static org.jspecify;

    exports org.isacbench.receivers;
}

import org.jspecify.annotations.NullMarked;

/** Estimators in another process: what is said to them, however it travels. */
@NullMarked
module org.isacbench.bridge {
    requires static org.jspecify;
    requires transitive org.isacbench.api;
    requires transitive org.isacbench.arrays;
    requires org.isacbench.frames;

    exports org.isacbench.bridge;
}

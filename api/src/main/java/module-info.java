import org.jspecify.annotations.NullMarked;

/** The interfaces that isacbench plugins implement, and the values that they exchange with the harness. */
@NullMarked
module org.isacbench.api {
    requires static org.jspecify;

    exports org.isacbench.api;
}

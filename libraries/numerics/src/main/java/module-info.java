import org.jspecify.annotations.NullMarked;

/** What the built-in estimators share. Each plugin carries its own copy, so this is no part of the stable API. */
@NullMarked
module org.isacbench.numerics {
    requires transitive org.isacbench.api;
    requires ojalgo;
    requires static jdk.incubator.vector;
    requires static org.jspecify;

    exports org.isacbench.numerics.geometry;
    exports org.isacbench.numerics.linear;
    exports org.isacbench.numerics.signal;
    exports org.isacbench.numerics.sparse;
}

import org.jspecify.annotations.NullMarked;

/** Complex linear algebra. Each plugin carries its own copy, so this is no part of the stable API. */
@NullMarked
module org.isacbench.numerics {
    requires ojalgo;
    requires static jdk.incubator.vector;
    requires static org.jspecify;

    exports org.isacbench.numerics.linear;
}

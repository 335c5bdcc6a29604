import org.jspecify.annotations.NullMarked;

/** Named n-dimensional arrays and the files that hold them. */
@NullMarked
module org.isacbench.arrays {
    requires static org.jspecify;
    requires io.jhdf;

    exports org.isacbench.arrays;
}

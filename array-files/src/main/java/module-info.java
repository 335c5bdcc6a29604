import org.jspecify.annotations.NullMarked;

/** Named n-dimensional arrays and the files that hold them. */
@NullMarked
module org.isacbench.arrays {
    requires static org.jspecify;

    exports org.isacbench.arrays;
}

import org.jspecify.annotations.NullMarked;

/** Frames and estimates as files of named arrays. */
@NullMarked
module org.isacbench.frames {
    requires static org.jspecify;
    requires transitive org.isacbench.api;
    requires transitive org.isacbench.arrays;

    exports org.isacbench.frames;
}

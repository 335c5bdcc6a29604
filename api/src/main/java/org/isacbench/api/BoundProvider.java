package org.isacbench.api;

/** Makes lower bounds on estimation errors. Reports draw them on the curves, labelled with the id. */
public interface BoundProvider extends Provider {
    /** Returns a configured bound. */
    Bound create(Settings settings);
}

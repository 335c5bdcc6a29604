import org.jspecify.annotations.NullMarked;

/** The signal processing with which the harness judges an estimate. */
@NullMarked
module org.isacbench.scoring {
    requires transitive org.isacbench.api;
    requires org.isacbench.numerics;
    requires org.isacbench.receivers;
    requires static org.jspecify;

    exports org.isacbench.scoring.detection;
    exports org.isacbench.scoring.link;
    exports org.isacbench.scoring.localisation;
    exports org.isacbench.scoring.selfcheck;
}

import org.jspecify.annotations.NullMarked;

/** Charts, written as SVG or PDF. */
@NullMarked
module org.isacbench.figures {
    requires static org.jspecify;
    requires org.apache.fontbox;
    requires org.apache.pdfbox;
    requires org.apache.pdfbox.io;

    exports org.isacbench.figures;
}

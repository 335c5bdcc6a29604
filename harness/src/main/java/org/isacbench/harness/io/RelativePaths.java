package org.isacbench.harness.io;

import java.nio.file.Path;
import java.util.Objects;

/** Writes paths that stay right when a project moves as a whole. */
public final class RelativePaths {
    private RelativePaths() {}

    /** Returns the way from a folder to a target, with forward slashes; the whole path if it is on another drive. */
    public static String from(Path folder, Path target) {
        Path start = folder.toAbsolutePath().normalize();
        Path end = target.toAbsolutePath().normalize();
        Path way = Objects.equals(start.getRoot(), end.getRoot()) ? start.relativize(end) : end;
        return start.equals(end)
                ? "."
                : way.toString().replace(way.getFileSystem().getSeparator(), "/");
    }
}

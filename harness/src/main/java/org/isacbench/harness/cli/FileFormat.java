package org.isacbench.harness.cli;

import java.util.Locale;

/** The values of {@code --format}. Each prints as its extension. */
enum FileFormat {
    NPZ,
    MAT;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

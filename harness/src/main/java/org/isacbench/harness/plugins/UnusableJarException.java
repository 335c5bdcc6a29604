package org.isacbench.harness.plugins;

import java.io.IOException;

/** A jar that cannot be loaded, with what to do about it. */
final class UnusableJarException extends IOException {
    private static final long serialVersionUID = 1;

    UnusableJarException(String reason, String remedy) {
        super(reason + "; " + remedy);
    }

    UnusableJarException(String reason, String remedy, Throwable cause) {
        super(reason + "; " + remedy, cause);
    }
}

/** What the harness needs of the file system: atomic writes, folders, paths and hashes. */
@NullMarked
package org.isacbench.harness.io;

import org.jspecify.annotations.NullMarked;

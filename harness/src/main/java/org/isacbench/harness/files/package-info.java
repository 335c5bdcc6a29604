/** Maps frames, estimates and truths to and from named arrays, whatever the file format. */
@NullMarked
package org.isacbench.harness.files;

import org.jspecify.annotations.NullMarked;

/** The wording of messages and numbers, shared by every part that speaks to the user. */
@NullMarked
package org.isacbench.harness.text;

import org.jspecify.annotations.NullMarked;

/** A run's folder: run.json, trials.jsonl and summary.csv. */
@NullMarked
package org.isacbench.harness.store;

import org.jspecify.annotations.NullMarked;

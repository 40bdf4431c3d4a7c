/** Benchmarks: each figure is a ratio to a baseline of the same run. */
@NullMarked
package io.batchledger.cli.bench;

import org.jspecify.annotations.NullMarked;

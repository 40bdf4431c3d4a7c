/** The commands that show a record to people: review and report. */
@NullMarked
package io.batchledger.benchmarks;

import org.jspecify.annotations.NullMarked;

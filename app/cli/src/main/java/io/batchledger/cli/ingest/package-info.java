/** The {@code ingest} command, and the options and files that {@code assemble} shares with it. */
@NullMarked
package io.batchledger.cli.ingest;

import org.jspecify.annotations.NullMarked;

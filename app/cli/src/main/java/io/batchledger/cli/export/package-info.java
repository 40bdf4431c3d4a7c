/** Flat tables for analytics. */
@NullMarked
package io.batchledger.cli.export;

import org.jspecify.annotations.NullMarked;

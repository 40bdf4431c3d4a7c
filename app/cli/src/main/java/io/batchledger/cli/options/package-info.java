/** Options that several commands share. */
@NullMarked
package io.batchledger.cli.options;

import org.jspecify.annotations.NullMarked;

/** The {@code bpr} command. */
@NullMarked
package io.batchledger.cli;

import org.jspecify.annotations.NullMarked;

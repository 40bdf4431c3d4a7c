/** The {@code serve} command, and the wiring of its routes. */
@NullMarked
package io.batchledger.cli.serve;

import org.jspecify.annotations.NullMarked;

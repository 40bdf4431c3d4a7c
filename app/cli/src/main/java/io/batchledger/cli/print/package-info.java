/** Tables for the terminal. */
@NullMarked
package io.batchledger.cli.print;

import org.jspecify.annotations.NullMarked;

/** The {@code assemble} command: files in, sealed records out, in one run. */
@NullMarked
package io.batchledger.cli.assemble;

import org.jspecify.annotations.NullMarked;

/** Commands that talk to a running server. */
@NullMarked
package io.batchledger.cli.remote;

import org.jspecify.annotations.NullMarked;

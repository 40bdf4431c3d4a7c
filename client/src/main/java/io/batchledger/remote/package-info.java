/** Calls to a server's HTTP API. Internal. */
@NullMarked
package io.batchledger.remote;

import org.jspecify.annotations.NullMarked;

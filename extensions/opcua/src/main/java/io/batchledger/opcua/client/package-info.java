/** Sessions with a server, and reading it within its limits. */
@NullMarked
package io.batchledger.opcua.client;

import org.jspecify.annotations.NullMarked;

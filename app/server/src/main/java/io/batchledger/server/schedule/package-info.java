/** Planning on the server's catalog, and plans against what the records say. */
@NullMarked
package io.batchledger.server.schedule;

import org.jspecify.annotations.NullMarked;

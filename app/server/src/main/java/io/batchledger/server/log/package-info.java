/** The log's routes and page, and the audit that a server runs on itself. */
@NullMarked
package io.batchledger.server.log;

import org.jspecify.annotations.NullMarked;

/** What the routes and pages need of a running BatchLedger. */
@NullMarked
package io.batchledger.server;

import org.jspecify.annotations.NullMarked;

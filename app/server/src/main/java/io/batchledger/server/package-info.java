/** The server: routes, pages and accounts on a running node. */
@NullMarked
package io.batchledger.server;

import org.jspecify.annotations.NullMarked;

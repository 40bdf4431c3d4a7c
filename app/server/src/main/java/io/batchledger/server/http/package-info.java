/** The HTTP server, and the seam through which every route is declared, guarded and described. */
@NullMarked
package io.batchledger.server.http;

import org.jspecify.annotations.NullMarked;

/** The routes that read the archive. */
@NullMarked
package io.batchledger.server.api;

import org.jspecify.annotations.NullMarked;

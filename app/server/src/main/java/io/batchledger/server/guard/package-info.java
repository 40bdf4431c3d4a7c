/** Decides who is calling, from where, and whether they may. */
@NullMarked
package io.batchledger.server.guard;

import org.jspecify.annotations.NullMarked;

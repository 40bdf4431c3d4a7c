/** Stores readings in a few bytes each, in a form that plain SQL can still read. */
@NullMarked
package io.batchledger.archive.packing;

import org.jspecify.annotations.NullMarked;

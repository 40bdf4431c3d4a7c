/** Reads the fields of entries leniently, since a record may come from any system. */
@NullMarked
package io.batchledger.review.entry;

import org.jspecify.annotations.NullMarked;

/** A record for people, as PDF and as HTML. Both are written from the same blocks. */
@NullMarked
package io.batchledger.reports;

import org.jspecify.annotations.NullMarked;

/** The pages of one record. They read its review, and its entries only a page at a time. */
@NullMarked
package io.batchledger.server.pages.record;

import org.jspecify.annotations.NullMarked;

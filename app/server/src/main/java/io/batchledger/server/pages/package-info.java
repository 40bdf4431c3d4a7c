/** The pages that are not about one record. */
@NullMarked
package io.batchledger.server.pages;

import org.jspecify.annotations.NullMarked;

/** The recipe as planned, and what ran of it. */
@NullMarked
package io.batchledger.review.procedure;

import org.jspecify.annotations.NullMarked;

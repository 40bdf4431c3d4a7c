/** Limits and values as plants write them, and the comparison between the two. */
@NullMarked
package io.batchledger.review.limits;

import org.jspecify.annotations.NullMarked;

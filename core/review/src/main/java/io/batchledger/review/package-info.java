/** Review by exception: one record gives its findings, timeline, trends, results and lot links. */
@NullMarked
package io.batchledger.review;

import org.jspecify.annotations.NullMarked;

/** What a batch consumed and produced. */
@NullMarked
package io.batchledger.review.materials;

import org.jspecify.annotations.NullMarked;

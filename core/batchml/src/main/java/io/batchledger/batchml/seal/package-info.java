/** The seal, format {@code bpr1}: hashing, signing, verifying and proving. */
@NullMarked
package io.batchledger.batchml.seal;

import org.jspecify.annotations.NullMarked;

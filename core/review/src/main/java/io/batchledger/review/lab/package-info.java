/** Lab results against their specifications. */
@NullMarked
package io.batchledger.review.lab;

import org.jspecify.annotations.NullMarked;

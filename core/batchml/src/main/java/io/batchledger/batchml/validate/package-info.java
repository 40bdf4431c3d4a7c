/** Finds what a schema cannot: dangling links, repeated IDs, reversed spans and mistyped values. */
@NullMarked
package io.batchledger.batchml.validate;

import org.jspecify.annotations.NullMarked;

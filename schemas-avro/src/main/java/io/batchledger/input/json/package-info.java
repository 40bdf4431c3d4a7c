/** An input as one JSON object, read and written. */
@NullMarked
package io.batchledger.input.json;

import org.jspecify.annotations.NullMarked;

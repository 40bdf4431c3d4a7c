/** The rules for a valid input, and the IDs and keys that follow from one. */
@NullMarked
package io.batchledger.input;

import org.jspecify.annotations.NullMarked;

/** How people and programs spell encodings, times and qualities. */
@NullMarked
package io.batchledger.input.text;

import org.jspecify.annotations.NullMarked;

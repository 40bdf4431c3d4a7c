/** The lines of a file, and how people and programs spell words, numbers and units. */
@NullMarked
package io.batchledger.ingest.text;

import org.jspecify.annotations.NullMarked;

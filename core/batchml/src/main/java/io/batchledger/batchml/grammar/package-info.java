/** One table of the V0600 grammar, and the reader that repairs any version's documents by it. */
@NullMarked
package io.batchledger.batchml.grammar;

import org.jspecify.annotations.NullMarked;

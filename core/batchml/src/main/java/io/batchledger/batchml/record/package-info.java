/** The shape of a BatchProductionRecord document. */
@NullMarked
package io.batchledger.batchml.record;

import org.jspecify.annotations.NullMarked;

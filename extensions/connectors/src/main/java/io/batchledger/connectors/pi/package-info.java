/** Recorded values and event frames of the PI Web API as a live source. */
@NullMarked
package io.batchledger.connectors.pi;

import org.jspecify.annotations.NullMarked;

/**
 * What ISA-95 documents say about a plant and its recipes, in the terms of a scheduling problem.
 */
@NullMarked
package io.batchledger.scheduling.plant;

import org.jspecify.annotations.NullMarked;

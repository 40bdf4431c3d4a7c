/**
 * A seeded simulation of a plant that mixes, reacts and packs three products, for the demo, tests
 * and benchmarks.
 */
@NullMarked
package io.batchledger.simulator.plant;

import org.jspecify.annotations.NullMarked;

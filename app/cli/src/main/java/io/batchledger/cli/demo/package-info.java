/** The demo: the simulated plant, from its orders to sealed and reviewed records. */
@NullMarked
package io.batchledger.cli.demo;

import org.jspecify.annotations.NullMarked;

/** Sparkplug B, and JSON inputs on plain topics, as a live source. */
@NullMarked
package io.batchledger.connectors.mqtt;

import org.jspecify.annotations.NullMarked;

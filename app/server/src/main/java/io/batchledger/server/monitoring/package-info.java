/** Health probes and Prometheus metrics. */
@NullMarked
package io.batchledger.server.monitoring;

import org.jspecify.annotations.NullMarked;

/**
 * Orders and a plant give a schedule. {@link io.batchledger.scheduling.Scheduler} is the way in.
 */
@NullMarked
package io.batchledger.scheduling;

import org.jspecify.annotations.NullMarked;

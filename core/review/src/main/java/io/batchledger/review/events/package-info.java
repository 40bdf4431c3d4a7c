/** Checks on events: alarms, states, interventions, reported values and qualifications. */
@NullMarked
package io.batchledger.review.events;

import org.jspecify.annotations.NullMarked;

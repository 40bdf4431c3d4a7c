/**
 * What the actors run on: messages between them, timers, queued tasks, barriers, and sorted maps in
 * pages. It knows no rule of a record.
 */
@NullMarked
package io.batchledger.assembler.runtime;

import org.jspecify.annotations.NullMarked;

/**
 * What the actors run on: messages between them, queued tasks and barriers. It knows no rule of a
 * record.
 */
@NullMarked
package io.batchledger.assembler.runtime;

import org.jspecify.annotations.NullMarked;

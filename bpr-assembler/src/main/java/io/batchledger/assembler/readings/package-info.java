/** Readings and windows of time, as both an equipment and a record keep them. */
@NullMarked
package io.batchledger.assembler.readings;

import org.jspecify.annotations.NullMarked;

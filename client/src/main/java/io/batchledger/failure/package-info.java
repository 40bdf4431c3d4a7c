/** A failure that is for the user to mend, and so needs no stack trace. Internal. */
@NullMarked
package io.batchledger.failure;

import org.jspecify.annotations.NullMarked;

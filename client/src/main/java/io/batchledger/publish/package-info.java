/** What every format's reader is given: the file, the options, and a place for what it reads. */
@NullMarked
package io.batchledger.publish;

import org.jspecify.annotations.NullMarked;

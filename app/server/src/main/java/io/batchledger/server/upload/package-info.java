/** Uploads as a whole: what one would change, what came of it, their list, and taking one back. */
@NullMarked
package io.batchledger.server.upload;

import org.jspecify.annotations.NullMarked;

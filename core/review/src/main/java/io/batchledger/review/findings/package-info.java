/** What a reviewer must look at, and what could not be checked. */
@NullMarked
package io.batchledger.review.findings;

import org.jspecify.annotations.NullMarked;

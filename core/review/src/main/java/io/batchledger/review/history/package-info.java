/** What people did to a record: changes, comments, dispositions and signatures. */
@NullMarked
package io.batchledger.review.history;

import org.jspecify.annotations.NullMarked;

/** What reviewers do to records, and the routes for it. */
@NullMarked
package io.batchledger.server.desk;

import org.jspecify.annotations.NullMarked;

/** Times as the site reads them. */
@NullMarked
package io.batchledger.reports.time;

import org.jspecify.annotations.NullMarked;

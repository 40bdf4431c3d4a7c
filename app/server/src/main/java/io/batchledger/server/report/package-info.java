/** The routes for reports and genealogy, and the evidence zip. */
@NullMarked
package io.batchledger.server.report;

import org.jspecify.annotations.NullMarked;

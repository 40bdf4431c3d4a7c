/** The record for people: PDF, HTML and the evidence zip. */
@NullMarked
package io.batchledger.server.report;

import org.jspecify.annotations.NullMarked;

/** The commands that show a record to people: review and report. */
@NullMarked
package io.batchledger.cli.review;

import org.jspecify.annotations.NullMarked;

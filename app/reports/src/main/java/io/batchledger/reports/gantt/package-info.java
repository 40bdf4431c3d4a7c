/** A schedule against what happened, as figures and as a Gantt chart. */
@NullMarked
package io.batchledger.reports.gantt;

import org.jspecify.annotations.NullMarked;

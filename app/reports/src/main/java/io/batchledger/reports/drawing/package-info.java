/** What pictures are made of: a canvas, its colours, and the SVG writer. */
@NullMarked
package io.batchledger.reports.drawing;

import org.jspecify.annotations.NullMarked;

/** The frame and the parts of every page. Text is escaped unless it is passed as raw HTML. */
@NullMarked
package io.batchledger.server.html;

import org.jspecify.annotations.NullMarked;

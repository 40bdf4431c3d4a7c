/** The append-only log over all versions: how it grows, and what it can prove. */
@NullMarked
package io.batchledger.node.log;

import org.jspecify.annotations.NullMarked;

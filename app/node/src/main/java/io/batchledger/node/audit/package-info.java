/** Holds an archive to its seals, to its log, and to the checkpoints that someone has kept. */
@NullMarked
package io.batchledger.node.audit;

import org.jspecify.annotations.NullMarked;

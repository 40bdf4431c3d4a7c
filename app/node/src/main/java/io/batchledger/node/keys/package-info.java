/** Which seal keys a node trusts, which one it seals with, and the check of each seal. */
@NullMarked
package io.batchledger.node.keys;

import org.jspecify.annotations.NullMarked;

/** Live sources beside OPC UA, each in a package of its own. */
@NullMarked
package io.batchledger.connectors;

import org.jspecify.annotations.NullMarked;

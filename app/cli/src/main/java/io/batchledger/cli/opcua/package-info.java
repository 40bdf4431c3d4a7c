/** The {@code collect} command, and the OPC UA server of {@code serve}. */
@NullMarked
package io.batchledger.cli.opcua;

import org.jspecify.annotations.NullMarked;

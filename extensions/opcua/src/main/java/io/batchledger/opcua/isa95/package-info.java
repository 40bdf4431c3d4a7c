/** ISA-95 resources as OPC UA nodes, both ways. */
@NullMarked
package io.batchledger.opcua.isa95;

import org.jspecify.annotations.NullMarked;

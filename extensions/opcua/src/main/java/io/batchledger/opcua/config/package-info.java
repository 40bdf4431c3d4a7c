/** The collector's configuration file. */
@NullMarked
package io.batchledger.opcua.config;

import org.jspecify.annotations.NullMarked;

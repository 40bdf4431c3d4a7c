/** Application certificates and trust lists. */
@NullMarked
package io.batchledger.opcua.pki;

import org.jspecify.annotations.NullMarked;

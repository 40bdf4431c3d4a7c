/** Small XML trees, their canonical form, and the one parser factory. */
@NullMarked
package io.batchledger.batchml.xml;

import org.jspecify.annotations.NullMarked;

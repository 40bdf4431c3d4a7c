/** The way of a product specification from a draft into force. */
@NullMarked
package io.batchledger.assembler.specification;

import org.jspecify.annotations.NullMarked;

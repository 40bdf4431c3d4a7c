/** Product specifications: what a batch's record must hold, and what each value must meet. */
@NullMarked
package io.batchledger.catalog.specification;

import org.jspecify.annotations.NullMarked;

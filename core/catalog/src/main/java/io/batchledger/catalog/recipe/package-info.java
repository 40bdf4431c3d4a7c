/** Master and control recipes: their procedure, parameters, scaling and lineage. */
@NullMarked
package io.batchledger.catalog.recipe;

import org.jspecify.annotations.NullMarked;

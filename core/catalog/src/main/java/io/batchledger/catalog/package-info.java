/** Recipes, resources and schedules as items with an identity, versions and a life cycle. */
@NullMarked
package io.batchledger.catalog;

import org.jspecify.annotations.NullMarked;

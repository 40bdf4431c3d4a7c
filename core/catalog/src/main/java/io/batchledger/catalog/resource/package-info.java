/** Equipment, assets, people and materials, with their classes and hierarchy. */
@NullMarked
package io.batchledger.catalog.resource;

import org.jspecify.annotations.NullMarked;

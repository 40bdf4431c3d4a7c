/**
 * The catalog over HTTP: items, their versions and revisions, the lineage of recipes, and resources
 * with what they inherit.
 */
@NullMarked
package io.batchledger.server.catalog;

import org.jspecify.annotations.NullMarked;

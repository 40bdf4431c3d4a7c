package io.batchledger.opcua.isa95;

import io.batchledger.catalog.Item;
import org.jspecify.annotations.Nullable;

/** A catalog item, and the site whose catalog holds it. */
public record SiteItem(@Nullable String site, Item item) {}

package io.batchledger.catalog.order;

import org.jspecify.annotations.Nullable;

/** What a batch is to make, as far as its order says. */
public record Product(
    @Nullable String materialId,
    @Nullable String lotId,
    @Nullable String size,
    @Nullable String unit) {}

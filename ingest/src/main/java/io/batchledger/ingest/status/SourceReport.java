package io.batchledger.ingest.status;

import org.jspecify.annotations.Nullable;

/**
 * How one source is doing. Times are given as ages in milliseconds, so that a collector whose clock
 * is wrong cannot seem to be up to date.
 *
 * @param silentAfterMillis how long it may deliver nothing, or null for any time
 * @param deliveredAge since its data last reached the ledger; null if none has in this run
 * @param caughtUpAge all that it held so long ago is in the ledger; null if not known in this run
 * @param failing whether {@code error} still keeps it from being collected whole
 * @param catalogOnly whether all that it has delivered went to the catalog, and nothing to a batch
 */
public record SourceReport(
    String name,
    String kind,
    String address,
    @Nullable String site,
    @Nullable Long silentAfterMillis,
    @Nullable Long deliveredAge,
    @Nullable Long caughtUpAge,
    @Nullable String error,
    @Nullable Long errorAge,
    boolean failing,
    boolean catalogOnly) {}

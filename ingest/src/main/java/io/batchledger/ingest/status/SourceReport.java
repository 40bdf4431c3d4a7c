package io.batchledger.ingest.status;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one source is doing. Times are given as ages in milliseconds, so that a collector whose clock
 * is wrong cannot seem to be up to date.
 *
 * @param silentAfterMillis how long it may deliver nothing, or null for any time
 * @param deliveredAge since its data last reached the ledger; null if none has in this run
 * @param caughtUpAge all that it held so long ago is in the ledger; null if not known in this run
 * @param failing whether {@code error} still keeps it from being collected whole
 * @param equipment what it has delivered data of in this run
 * @param anyBatch whether it has delivered data that names no equipment, or too many to list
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
    List<String> equipment,
    boolean anyBatch) {}

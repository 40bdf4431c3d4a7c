package io.batchledger.ingest.live;

import io.batchledger.avro.Origin;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.ingest.source.Options;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What every live source has.
 *
 * @param kind its protocol, for people
 * @param address where it is, with no credentials or parameters
 * @param silentAfter how long it may deliver nothing, or null for any time
 * @param mapping how its tables are read, and which of its tags tell of batches
 */
public record SourceSettings(
    String name,
    String kind,
    String address,
    @Nullable String site,
    @Nullable Login login,
    @Nullable Duration silentAfter,
    Options mapping) {
  /** All from one source counts as one upload, or a record would list one for every delivery. */
  public Origin origin() {
    return new Origin(name, null, Sha256.hex(name + " " + address).substring(0, 32), null);
  }
}

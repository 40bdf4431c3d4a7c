package io.batchledger.opcua.publish;

import io.batchledger.opcua.isa95.ModelWriter;
import io.batchledger.opcua.isa95.SiteItem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the server shows. One thread asks. */
public interface PlantSource {
  /** Asked twice a second, so it must be quick. */
  State state();

  /** The items of the kinds in {@link ModelWriter#KINDS}. */
  List<SiteItem> catalog();

  /**
   * What changes often.
   *
   * @param catalogRevision differs whenever the catalog has changed
   */
  record State(
      long catalogRevision, List<Occupancy> occupancies, List<RecordState> recentRecords) {}

  /** A batch that holds equipment now. */
  record Occupancy(@Nullable String site, String equipment, String batchId) {}

  /** A record's latest version. */
  record RecordState(String id, String status, int version, String hash) {}
}

package io.batchledger.opcua.publish;

import io.batchledger.archive.Archive;
import io.batchledger.archive.ChangeCounts;
import io.batchledger.archive.EquipmentOccupancy;
import io.batchledger.archive.RecordQuery;
import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.catalog.Item;
import io.batchledger.opcua.isa95.ModelWriter;
import io.batchledger.opcua.isa95.SiteItem;
import io.batchledger.wire.Fragments;
import java.util.List;

/** The plant as the archive has it. It asks again only once the archive has changed. */
public final class ArchivePlant implements PlantSource {
  private static final int RECENT_RECORDS = 1000;

  private final Archive archive;
  private final ChangeCounts changes;
  private final EquipmentOccupancy held;
  private long seen = -1;
  private long catalogRevision;
  private List<Occupancy> occupancies = List.of();
  private List<RecordState> records = List.of();

  public ArchivePlant(Archive archive) {
    this.archive = archive;
    changes = new ChangeCounts(archive);
    held = new EquipmentOccupancy(archive);
  }

  @Override
  public State state() {
    long now = changes.ofAll();
    if (now != seen) {
      catalogRevision = changes.ofCatalog();
      occupancies =
          held.now().stream()
              .map(one -> new Occupancy(one.site(), one.equipment(), one.batchId()))
              .toList();
      records =
          archive
              .records()
              .search(new RecordQuery().newestFirst(), null, RECENT_RECORDS)
              .items()
              .stream()
              .map(
                  version ->
                      new RecordState(
                          version.getRecordId(),
                          version.getStatus(),
                          version.getVersion(),
                          version.getHash()))
              .toList();
      seen = now;
    }
    return new State(catalogRevision, occupancies, records);
  }

  @Override
  public List<SiteItem> catalog() {
    return ModelWriter.KINDS.stream()
        .flatMap(kind -> archive.catalog().current(kind.element()))
        .map(
            revision -> {
              CatalogItem item = revision.getItem();
              return new SiteItem(
                  revision.getSite(),
                  Item.parse(
                      item.getKind(),
                      item.getId(),
                      item.getVersion(),
                      Fragments.bytes(item.getXml())));
            })
        .toList();
  }
}

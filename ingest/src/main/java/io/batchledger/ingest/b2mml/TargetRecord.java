package io.batchledger.ingest.b2mml;

import io.batchledger.avro.Correction;
import io.batchledger.avro.Input;
import io.batchledger.batchml.seal.DigestSet;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.input.Ids;
import org.jspecify.annotations.Nullable;

/**
 * The record here that a record in a document goes to.
 *
 * @param amendment null when the document adds to it
 */
public record TargetRecord(@Nullable String site, String batchId, @Nullable Amendment amendment) {
  /**
   * A change of a record that exists.
   *
   * @param header the record's header now
   * @param entries {@link #content} of each of its entries now
   */
  public record Amendment(Correction why, Element header, DigestSet entries) {}

  /** The batch that the record names, at the site that it names, or else at the given one. */
  public static TargetRecord of(SourceRecord record, @Nullable String site) {
    return new TargetRecord(record.site() != null ? record.site() : site, record.batchId(), null);
  }

  /** What an entry says, whichever document brought it. */
  public static byte[] content(Element entry) {
    return Canonical.bytes(
        entry.withChildren(
            entry.children().stream().filter(child -> !Originals.isDigest(child)).toList()));
  }

  public String recordId() {
    return Ids.record(site, batchId);
  }

  Input input() {
    Input input = new Input();
    input.setSite(site);
    input.setBatchId(batchId);
    input.setCorrection(amendment == null ? null : amendment.why());
    return input;
  }
}

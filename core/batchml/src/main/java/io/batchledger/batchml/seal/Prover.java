package io.batchledger.batchml.seal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Utf8Buffer;
import io.batchledger.batchml.xml.Xml;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers an inclusion proof while a record is verified. */
final class Prover implements RecordScanner.Listener {
  private final String entryId;
  private final String needle;
  private final Map<Container, AuditPath.Builder> paths = new EnumMap<>(Container.class);
  private @Nullable Container holder;
  private String entry = "";
  private @Nullable ScannedRecord record;

  Prover(String entryId) {
    this.entryId = entryId;
    this.needle = ">" + new String(new Utf8Buffer().text(entryId).toBytes(), UTF_8) + "</";
  }

  @Override
  public void entry(Container container, Utf8Buffer xml, byte[] leaf) throws IOException {
    refuseSecondRecord();
    String text = new String(xml.array(), 0, xml.length(), UTF_8);
    boolean wanted = text.contains(needle) && holdsId(Xml.parse(xml.toBytes()));
    // A nested record has EntryIDs of its own, and comes last.
    if (wanted && holder != null && container != Container.NESTED_RECORD) {
      throw new DocumentException(0, "several entries have the EntryID " + entryId);
    }
    if (wanted && holder == null) {
      holder = container;
      entry = text;
    }
    paths.computeIfAbsent(container, unused -> new AuditPath.Builder()).add(leaf, wanted);
  }

  @Override
  public void record(ScannedRecord scanned) throws IOException {
    refuseSecondRecord();
    record = scanned;
  }

  InclusionProof proof() throws DocumentException {
    if (holder == null || record == null) {
      throw new DocumentException(0, "no entry has the EntryID " + entryId);
    }
    AuditPath.Builder containers = new AuditPath.Builder();
    for (ScannedRecord.Tree tree : record.trees) {
      containers.add(tree.leaf(), tree.container() == holder);
    }
    return new InclusionProof(
        InclusionProof.FORMAT,
        record.indication,
        new String(record.header, UTF_8),
        holder.element(),
        entry,
        requireNonNull(paths.get(holder)).build(),
        containers.build());
  }

  private void refuseSecondRecord() throws DocumentException {
    if (record != null) {
      throw new DocumentException(0, "holds several records; give a file with one");
    }
  }

  private boolean holdsId(Element element) {
    return entryId.equals(element.textAt("EntryID"))
        || element.children().stream().anyMatch(this::holdsId);
  }
}

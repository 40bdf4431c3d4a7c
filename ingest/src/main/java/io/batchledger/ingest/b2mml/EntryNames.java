package io.batchledger.ingest.b2mml;

import io.batchledger.batchml.seal.DigestSet;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.input.Ids;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives a source's entries their EntryIDs here. They keep their own, unless these could pass for
 * the product's, such as a signature's, or meet those of another record of the same batch.
 */
final class EntryNames {
  private static final String FOREIGN = "source/";

  private final @Nullable String source;
  private final String recordEntryId;
  private final DigestSet given = new DigestSet();

  EntryNames(SourceRecord record, TargetRecord destination) {
    boolean sameRecord =
        List.of("", destination.batchId(), destination.recordId()).contains(record.id());
    this.source = sameRecord ? null : record.id();
    this.recordEntryId = Fields.textOrEmpty(record.header(), "EntryID");
  }

  /** Whether the source means one of the product's own entries by this EntryID. */
  boolean isOwn(String entryId) {
    return source == null && Ids.isOwn(entryId);
  }

  /** The EntryID of the event that holds the source's header. */
  String header() {
    return source == null ? FOREIGN + Ids.RECORD : FOREIGN + Ids.escape(source) + "/" + Ids.RECORD;
  }

  /** The entry with its EntryIDs and references renamed. An EntryID that recurs gets a counter. */
  Element renamed(Element entry) {
    List<Element> fields = new ArrayList<>(entry.children());
    fields.replaceAll(
        field ->
            switch (field.name()) {
              case "EntryID" -> withText(field, unique(field.text().strip(), entry));
              case "RecordReference", "AssociatedEventID" ->
                  withText(field, reference(field.text().strip()));
              case "SampleTest", "SampleTestResult" -> renamed(field);
              default -> field;
            });
    return entry.withChildren(fields);
  }

  private String unique(String id, Element entry) {
    String first = name(id.isEmpty() ? contentName(entry) : id);
    if (given.add(first)) {
      return first;
    }
    // Some sources give thousands of entries one ID, so only the first few are counted.
    for (int nth = 2; ; nth++) {
      String next = first + "#" + (nth < 10 ? "" : contentName(entry) + "-") + nth;
      if (given.add(next)) {
        return next;
      }
    }
  }

  private String reference(String target) {
    if (target.equals(recordEntryId) || target.equals(Ids.RECORD)) {
      return Ids.RECORD;
    }
    return target.isEmpty() || target.startsWith("/") ? target : name(target);
  }

  private String name(String id) {
    String name = source == null ? id : Ids.entry(source, id);
    return Ids.isOwn(name) || name.equals(header())
        ? FOREIGN + (name.equals(Ids.RECORD) ? "entry/" : "") + name
        : name;
  }

  private static String contentName(Element entry) {
    return Sha256.hex(Canonical.bytes(entry)).substring(0, 16);
  }

  private static Element withText(Element field, String text) {
    return new Element(field.name(), field.attributes(), text, List.of(), false);
  }
}

package io.batchledger.ingest.b2mml;

import io.batchledger.batchml.grammar.DocumentReader;
import io.batchledger.batchml.grammar.Node;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.ingest.source.Output;
import io.batchledger.ingest.source.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Publishes the records of a document entry by entry. */
public final class RecordInputs {
  private final EntryOutput entries;
  private final Iterator<SourceRecord> records;
  private final Function<SourceRecord, @Nullable TargetRecord> filing;
  private @Nullable Open open;

  /** The record that is being read. With no destination it is passed over. */
  private record Open(
      SourceRecord record, @Nullable TargetRecord destination, @Nullable EntryNames names) {}

  private RecordInputs(
      EntryOutput entries, Outline outline, Function<SourceRecord, @Nullable TargetRecord> filing) {
    this.entries = entries;
    this.records = outline.records().iterator();
    this.filing = filing;
  }

  /**
   * Reads the document a second time.
   *
   * @param filing asked once for each record, in order; null leaves that record out
   */
  public static void publish(
      Source source,
      Outline outline,
      Output out,
      Function<SourceRecord, @Nullable TargetRecord> filing)
      throws IOException {
    RecordInputs inputs = new RecordInputs(new EntryOutput(source, out), outline, filing);
    try (InputStream in = source.open()) {
      Node root = DocumentReader.read(in, warning -> {}, inputs::take).root();
      if (root.name().equals(Container.NESTED_RECORD.element())) {
        inputs.end(root);
      }
    }
  }

  private boolean take(List<Node> ancestors, Node piece) {
    Container container = Container.named(ancestors.get(ancestors.size() - 1).name());
    if (container == null) {
      end(piece);
    } else {
      entry(container, piece);
    }
    return true;
  }

  private void entry(Container container, Node node) {
    Open record = open();
    TargetRecord destination = record.destination();
    EntryNames names = record.names();
    if (destination == null || names == null) {
      return;
    }
    TargetRecord.Amendment amendment = destination.amendment();
    if (amendment != null && amendment.entries().contains(TargetRecord.content(node.toElement()))) {
      return;
    }
    Element entry = entries.complete(names.renamed(entries.inUtc(node)));
    if (amendment == null) {
      entries.send(node.line(), destination, container, entry);
    } else if (amendment.entries().contains(TargetRecord.content(entry))) {
      return;
    } else if (names.isOwn(node.textOf("EntryID"))) {
      entries.reject(
          node.line(),
          destination,
          entry,
          node.textOf("EntryID")
              + " is the product's own entry, and cannot be changed; correct the input that it came from");
    } else {
      entries.send(node.line(), destination, container, entry);
    }
  }

  private void end(Node node) {
    Node nested = node.child(Container.NESTED_RECORD.element());
    if (nested != null) {
      entry(Container.NESTED_RECORD, nested);
    }
    Open record = open();
    open = null;
    TargetRecord destination = record.destination();
    EntryNames names = record.names();
    if (destination == null || names == null) {
      return;
    }
    Element header = record.record().header();
    entries.header(node.line(), destination, header);
    if (destination.amendment() == null) {
      entries.send(
          node.line(),
          destination,
          Container.EVENTS,
          entries.complete(SourceHeader.event(names.header(), header)));
    }
  }

  private Open open() {
    if (open == null) {
      SourceRecord record = records.next();
      TargetRecord destination = filing.apply(record);
      open =
          new Open(
              record,
              destination,
              destination == null ? null : new EntryNames(record, destination));
    }
    return open;
  }
}

package io.batchledger.batchml.validate;

import io.batchledger.batchml.grammar.Node;
import io.batchledger.batchml.grammar.Warning;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.seal.DigestSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Checks that the EntryIDs of one record are unique, and that its references name one. */
final class RecordLinks {
  private final DigestSet ids = new DigestSet();

  /** A Change may name an entry that it took out of the record. */
  private final DigestSet changed = new DigestSet();

  private final List<Reference> open = new ArrayList<>();

  private record Reference(String field, String target, int line) {}

  void add(Node entry, Consumer<Warning> report) {
    for (Node child : entry.children()) {
      String text = child.text().strip();
      switch (child.name()) {
        case "EntryID" -> {
          if (!ids.add(text)) {
            report.accept(
                new Warning(
                    child.line(), "another entry has the EntryID " + Warning.quote(text), true));
          }
        }
        case "RecordReference", "AssociatedEventID" -> {
          if (entry.name().equals("Change")) {
            changed.add(text);
          } else if (!text.startsWith("/") && !ids.contains(text)) {
            open.add(new Reference(child.name(), text, child.line()));
          }
        }
        case "SampleTest", "SampleTestResult" -> add(child, report);
        default -> {}
      }
    }
  }

  /** Takes the record itself, and whatever entries it still holds. */
  void finish(Node record, Consumer<Warning> report) {
    add(record, report);
    for (Node child : record.children()) {
      Container container = Container.named(child.name());
      if (container == Container.NESTED_RECORD) {
        ids.add(child.textOf("EntryID"));
        new RecordLinks().finish(child, report);
      } else if (container != null) {
        child.children().forEach(entry -> add(entry, report));
      }
    }
    for (Reference reference : open) {
      if (!ids.contains(reference.target()) && !changed.contains(reference.target())) {
        report.accept(
            new Warning(
                reference.line(),
                reference.field()
                    + " "
                    + Warning.quote(reference.target())
                    + " names no entry of this record",
                true));
      }
    }
  }
}

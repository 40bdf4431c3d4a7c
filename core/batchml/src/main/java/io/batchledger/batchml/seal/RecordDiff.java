package io.batchledger.batchml.seal;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.seal.Difference.Kind;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Utf8Buffer;
import io.batchledger.batchml.xml.Xml;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Compares two records by their entries' canonical form. It ignores the seals, so that it can show
 * what was done to a record that no longer verifies. Of the entries that are equal it keeps only a
 * fingerprint.
 */
public final class RecordDiff {
  private static final long DETAIL_BYTES = 32 << 20;
  private static final byte[] NO_DETAIL = {};

  private record Key(Container container, String entryId, int nth) {}

  private interface Entries {
    void accept(Container container, Utf8Buffer xml, byte[] leaf);
  }

  private final Consumer<Difference> report;
  private final Fingerprints unmatched = new Fingerprints();
  private final Map<Key, byte[]> onlyAfter = new LinkedHashMap<>();
  private final Set<Container> touched = EnumSet.noneOf(Container.class);
  private long detailBytes;

  private RecordDiff(Consumer<Difference> report) {
    this.report = report;
  }

  /** Reports the header's difference, the changed and gone entries, and then those added. */
  public static void compare(Path before, Path after, Consumer<Difference> report)
      throws IOException {
    new RecordDiff(report).compare(before, after);
  }

  private void compare(Path before, Path after) throws IOException {
    ScannedRecord old = scan(before, (container, xml, leaf) -> unmatched.add(leaf));
    ScannedRecord now = scan(after, this::matchOrKeep);
    List<Difference.Field> fields = Difference.fields(fields(old), fields(now));
    if (!fields.isEmpty()) {
      report.accept(new Difference(Kind.CHANGED, null, "record", fields));
    }
    scan(before, this::reportIfUnmatched);
    onlyAfter
        .keySet()
        .forEach(key -> report(Kind.ADDED, key.container(), key.entryId(), List.of()));
    for (ScannedRecord.Tree was : old.trees) {
      for (ScannedRecord.Tree is : now.trees) {
        if (was.container() == is.container()
            && !touched.contains(is.container())
            && !Arrays.equals(was.leaf(), is.leaf())) {
          report(Kind.REORDERED, is.container(), "", List.of());
        }
      }
    }
  }

  private void matchOrKeep(Container container, Utf8Buffer xml, byte[] leaf) {
    if (unmatched.remove(leaf)) {
      return;
    }
    byte[] bytes = xml.toBytes();
    String entryId = idOf(Xml.parse(bytes));
    detailBytes += bytes.length;
    byte[] detail = detailBytes > DETAIL_BYTES ? NO_DETAIL : bytes;
    int nth = 0;
    while (onlyAfter.putIfAbsent(new Key(container, entryId, nth), detail) != null) {
      nth++;
    }
  }

  private void reportIfUnmatched(Container container, Utf8Buffer xml, byte[] leaf) {
    if (!unmatched.remove(leaf)) {
      return;
    }
    Element old = Xml.parse(xml.toBytes());
    byte[] now = onlyAfter.remove(new Key(container, idOf(old), 0));
    List<Difference.Field> fields =
        now == null || now.length == 0 ? List.of() : Difference.fields(old, Xml.parse(now));
    report(now == null ? Kind.GONE : Kind.CHANGED, container, idOf(old), fields);
  }

  private void report(
      Kind kind, Container container, String entryId, List<Difference.Field> fields) {
    touched.add(container);
    report.accept(new Difference(kind, container, entryId, fields));
  }

  private static String idOf(Element entry) {
    return requireNonNullElse(entry.textAt("EntryID"), "");
  }

  private static Element fields(ScannedRecord record) {
    Element header = Xml.parse(record.header);
    return header.withChildren(
        header.children().stream().filter(child -> Container.named(child.name()) == null).toList());
  }

  private static ScannedRecord scan(Path file, Entries entries) throws IOException {
    List<ScannedRecord> records = new ArrayList<>();
    try (InputStream in = Files.newInputStream(file)) {
      RecordScanner.scan(
          in,
          new RecordScanner.Listener() {
            @Override
            public void entry(Container container, Utf8Buffer xml, byte[] leaf) {
              entries.accept(container, xml, leaf);
            }

            @Override
            public void record(ScannedRecord record) throws DocumentException {
              if (!records.isEmpty()) {
                throw new DocumentException(
                    record.line, "holds several records; give a file with one");
              }
              records.add(record);
            }
          });
    } catch (DocumentException e) {
      throw new DocumentException(0, e.in(file));
    }
    return records.get(0);
  }
}

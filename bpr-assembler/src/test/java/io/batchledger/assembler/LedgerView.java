package io.batchledger.assembler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.EntryBatch;
import io.batchledger.avro.EntryKey;
import io.batchledger.avro.LedgerEntry;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Version;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.RecordWriter;
import io.batchledger.batchml.seal.Verifier;
import io.batchledger.batchml.xml.Element;
import io.batchledger.wire.Fragments;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/**
 * What a reader of the ledger sees. It checks the ledger's contract, and verifies each version, as
 * it goes.
 */
final class LedgerView {
  private static final Comparator<EntryKey> ORDER =
      Comparator.<EntryKey>comparingInt(key -> Container.named(key.getContainer()).position())
          .thenComparing(EntryKey::getTime, Comparator.nullsFirst(Comparator.naturalOrder()))
          .thenComparing(key -> key.getEntryId().getBytes(UTF_8), Arrays::compareUnsigned);

  final List<LedgerMessage> messages = new ArrayList<>();
  private final Map<String, SortedMap<EntryKey, LedgerEntry>> entries = new HashMap<>();
  private final Map<String, List<Sealed>> versions = new HashMap<>();

  /** A version and its document. */
  record Sealed(Version version, String xml, List<LedgerEntry> entries) {
    /** The texts that an XPath selects. Elements are in no namespace here. */
    List<String> texts(String path) {
      try {
        NodeList nodes =
            (NodeList)
                XPathFactory.newInstance()
                    .newXPath()
                    .evaluate(
                        path,
                        new InputSource(
                            new StringReader(
                                xml.replace(" xmlns=\"" + Element.NAMESPACE + "\"", ""))),
                        XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
            .mapToObj(i -> nodes.item(i).getTextContent())
            .toList();
      } catch (XPathExpressionException e) {
        throw new AssertionError(e);
      }
    }

    /** The rows of all delimited DataSets, in order. */
    List<String> rows() {
      return texts("//DelimitedData").stream()
          .flatMap(block -> Stream.of(block.split("\\|", -1)))
          .toList();
    }

    /** The values of those rows. */
    List<Double> values() {
      return rows().stream().map(row -> Double.valueOf(row.split(";", -1)[1])).toList();
    }
  }

  void add(LedgerMessage message) {
    messages.add(message);
    EntryBatch batch = message.getEntries();
    if (batch != null && !batch.getRecordId().isEmpty()) {
      assertThat(batch.getVersion()).isEqualTo(versions(batch.getRecordId()).size() + 1);
      batch
          .getRemoved()
          .forEach(
              key ->
                  assertThat(of(batch.getRecordId()).remove(key))
                      .as("removed %s", key)
                      .isNotNull());
      batch
          .getAdded()
          .forEach(
              entry ->
                  assertThat(of(batch.getRecordId()).put(entry.getKey(), entry))
                      .as("added %s", entry.getKey())
                      .isNull());
    }
    if (message.getVersion() != null) {
      seal(message.getVersion());
    }
  }

  List<Sealed> versions(String recordId) {
    return versions.computeIfAbsent(recordId, unused -> new ArrayList<>());
  }

  <T> List<T> all(Function<LedgerMessage, T> field) {
    return messages.stream().map(field).filter(Objects::nonNull).toList();
  }

  private SortedMap<EntryKey, LedgerEntry> of(String recordId) {
    return entries.computeIfAbsent(recordId, unused -> new TreeMap<>(ORDER));
  }

  private void seal(Version version) {
    List<Sealed> chain = versions(version.getRecordId());
    List<LedgerEntry> content = List.copyOf(of(version.getRecordId()).values());
    assertThat(version.getChangeIndication())
        .contains(
            "prev=" + (chain.isEmpty() ? "none" : chain.get(chain.size() - 1).version().getHash()));
    assertThat(content.stream().map(entry -> entry.getKey().getEntryId()).distinct().count())
        .as("distinct EntryIDs")
        .isEqualTo(content.size());
    ByteArrayOutputStream document = new ByteArrayOutputStream();
    try {
      RecordWriter writer = new RecordWriter(document, Fragments.bytes(version.getHead()));
      for (LedgerEntry entry : content) {
        writer.entry(
            Container.named(entry.getKey().getContainer()), Fragments.bytes(entry.getXml()));
      }
      writer.finish();
      assertThat(new Verifier(null).verify(new ByteArrayInputStream(document.toByteArray())))
          .hasSize(1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    chain.add(new Sealed(version, document.toString(UTF_8), content));
  }
}

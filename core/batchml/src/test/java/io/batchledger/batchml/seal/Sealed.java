package io.batchledger.batchml.seal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Utf8Buffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Three frozen versions of one record, with their key, and a way to forge others. */
final class Sealed {
  private Sealed() {}

  static String version(int number) {
    return resource("B-1001.v" + number + ".xml");
  }

  static TrustedKeys keys() {
    return TrustedKeys.parse(resource("public.pem"));
  }

  static String resource(String name) {
    try (InputStream in = Sealed.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static InputStream stream(String xml) {
    return new ByteArrayInputStream(xml.getBytes(UTF_8));
  }

  static String show(String... records) {
    return "<ShowBatchProductionRecord xmlns='"
        + Element.NAMESPACE
        + "' xmlns:unused='urn:x' releaseID='1'>"
        + "<!-- outside --><ApplicationArea><CreationDateTime>2026-01-01T00:00:00Z</CreationDateTime></ApplicationArea><DataArea><Show/>"
        + Stream.of(records).map(Sealed::body).collect(Collectors.joining())
        + "</DataArea></ShowBatchProductionRecord>";
  }

  static String body(String record) {
    return record.substring(record.indexOf("?>") + 2);
  }

  /** Recomputes the hashes as a forger would, keeping the claimed prev. */
  static String resealed(String xml, SealKey key) throws IOException {
    List<ScannedRecord> found = new ArrayList<>();
    RecordScanner.scan(
        stream(xml),
        new RecordScanner.Listener() {
          @Override
          public void entry(Container container, Utf8Buffer entry, byte[] leaf) {}

          @Override
          public void record(ScannedRecord record) {
            found.add(record);
          }
        });
    ScannedRecord record = found.get(0);
    String prev = Seal.parse(record.indication).orElseThrow().prev();
    return xml.replace(
        record.indication, Seal.of(record.entriesHash(), prev, record.header, key).line());
  }
}

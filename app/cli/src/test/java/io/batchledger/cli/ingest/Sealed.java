package io.batchledger.cli.ingest;

import io.batchledger.archive.StoredVersion;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.server.SharedServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The latest version of a record on the shared server. */
record Sealed(int version, String status, Element xml) {
  static Sealed latest(String recordId) throws IOException {
    StoredVersion stored =
        SharedServer.get().node().archive().records().latest(recordId).orElseThrow();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    stored.writeTo(bytes);
    return new Sealed(
        stored.version().getVersion(),
        String.valueOf(stored.version().getStatus()),
        Xml.parse(bytes.toByteArray()));
  }

  List<Element> entries(String container) {
    Element found = xml.child(container);
    return found == null ? List.of() : found.children();
  }

  List<Element> journalEvents() {
    return entries("Events").stream()
        .filter(event -> event.textAt("EntryID").startsWith("journal/"))
        .toList();
  }

  /** Each tag's rows, as {@code time;value;quality}. */
  Map<String, List<String>> readings() {
    Map<String, List<String>> readings = new TreeMap<>();
    for (Element set : entries("DataSets")) {
      readings
          .computeIfAbsent(set.textAt("TagSpecification", "DataSource"), tag -> new ArrayList<>())
          .addAll(List.of(set.textAt("DelimitedDataBlock", "DelimitedData").split("\\|")));
    }
    return readings;
  }

  /** How many rows have a value. */
  long readingCount() {
    return readings().values().stream()
        .flatMap(List::stream)
        .filter(row -> !row.matches("[^;]*;;.*"))
        .count();
  }

  /** Each as "test value". */
  List<String> results() {
    return entries("Samples").stream()
        .flatMap(sample -> sample.children("SampleTest").stream())
        .flatMap(
            test ->
                test.children("SampleTestResult").stream()
                    .map(
                        result ->
                            test.textAt("TestName")
                                + " "
                                + result.textAt("Results", "ValueString")))
        .toList();
  }
}

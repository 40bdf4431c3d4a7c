package io.batchledger.server.upload;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.StoredVersion;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.input.Rejections;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a version's entries hold, in a form that a new input can be compared with. */
final class SealedContent {
  private static final List<String> OF_RESULT =
      List.of("TimeStamp", "TestDisposition", "AnalysisUsed", "Results", "ExpectedResults");

  /** A digest of an entry, and its value for people. */
  record Content(String digest, String value) {
    static Content of(Element entry) {
      boolean result = entry.name().equals("SampleTestResult");
      // A result's other children depend on the results beside it.
      Element compared =
          result
              ? entry.withChildren(
                  entry.children().stream()
                      .filter(child -> OF_RESULT.contains(child.name()))
                      .toList())
              : entry;
      return new Content(
          Sha256.hex(Canonical.bytes(compared)).substring(0, 16),
          Rejections.shorten(
              requireNonNullElse(entry.textAt(result ? "Results" : "Value", "ValueString"), ""),
              80));
    }
  }

  private final Map<String, Content> entries = new HashMap<>();
  private final Set<String> corrected = new HashSet<>();

  SealedContent(StoredVersion version) {
    try {
      version.forEach(EnumSet.complementOf(EnumSet.of(Container.DATA_SETS)), this::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Nullable Content of(String entryId) {
    return entries.get(entryId);
  }

  /** Whether a correction or a void of the entry outranks any plain input. */
  boolean isCorrected(String entryId) {
    return corrected.contains(entryId);
  }

  private void add(Container container, Element entry) {
    if (container == Container.SAMPLES) {
      entry
          .children("SampleTest")
          .forEach(test -> test.children("SampleTestResult").forEach(this::put));
    } else if (container != Container.CHANGE_HISTORY) {
      put(entry);
    } else if (requireNonNullElse(entry.textAt("Description"), "")
        .matches("(Corrected|Voided)(?!.* with the upload ).*")) {
      corrected.add(String.valueOf(entry.textAt("RecordReference")));
    }
  }

  private void put(Element entry) {
    entries.put(String.valueOf(entry.textAt("EntryID")), Content.of(entry));
  }
}

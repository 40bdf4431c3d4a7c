package io.batchledger.ingest.source;

import static io.batchledger.input.text.Plural.count;

import io.batchledger.avro.Rejection;
import java.util.List;
import java.util.Locale;

/**
 * What a file was taken for, and what came of it.
 *
 * @param facts what was detected, assumed or skipped, each as a short phrase
 * @param tables the role of every column, for each table in the file
 * @param inputs how many inputs were sent, without the rejections
 * @param readings how many points the series among them hold
 * @param firstRejections the first {@link #REJECTIONS_KEPT} of the {@code rejected}
 * @param upload the name under which the upload can be voided
 */
public record Summary(
    String name,
    String kind,
    List<String> facts,
    List<Proposal> tables,
    long inputs,
    long readings,
    long rejected,
    List<Rejection> firstRejections,
    String upload) {
  public static final int REJECTIONS_KEPT = 100;

  /** The account for people, with the first few rejections. */
  public String describe() {
    StringBuilder text = new StringBuilder(name + ": " + kind + "; " + count(inputs, "input"));
    if (readings > 0) {
      text.append(" with ").append(count(readings, "reading"));
    }
    if (rejected > 0) {
      text.append(String.format(Locale.ROOT, "; %,d rejected", rejected));
    }
    if (!facts.isEmpty()) {
      text.append(facts.size() == 1 && facts.get(0).length() < 20 ? "; " : "\n  ")
          .append(String.join("; ", facts));
    }
    tables.forEach(table -> text.append("\n  ").append(table.describe().replace('\n', ' ')));
    List<Rejection> shown = firstRejections.subList(0, Math.min(20, firstRejections.size()));
    for (Rejection rejection : shown) {
      text.append("\n  rejected ").append(rejection.getSource());
      if (rejection.getLine() != null) {
        text.append(", line ").append(rejection.getLine());
      }
      text.append(": ").append(rejection.getReason());
    }
    if (rejected > shown.size()) {
      text.append("\n  and ").append(count(rejected - shown.size(), "more rejection"));
    }
    // A file's own text must not reach a terminal as control sequences.
    return text.toString().replaceAll("[\\p{Cc}&&[^\n]]", "?");
  }
}

package io.batchledger.batchml.record;

import java.util.Arrays;
import java.util.List;

/** Where a record stands in its life. Records, topics and tables hold it as its {@link #text}. */
public enum RecordStatus {
  IN_PROCESS("In Process"),
  IN_REVIEW("In Review"),
  APPROVED("Approved"),
  REJECTED("Rejected"),
  CANCELLED("Cancelled");

  private final String text;

  RecordStatus(String text) {
    this.text = text;
  }

  /** The text of every status, in the order of a record's life. */
  public static List<String> texts() {
    return Arrays.stream(values()).map(RecordStatus::text).toList();
  }

  /** Whether a person has approved or rejected a record with this status. */
  public static boolean isDecided(String text) {
    return APPROVED.is(text) || REJECTED.is(text);
  }

  /** As it stands in the element {@code RecordStatus}. */
  public String text() {
    return text;
  }

  /** Whether the text names this status. Records of other systems may hold any text. */
  public boolean is(String other) {
    return text.equals(other);
  }
}

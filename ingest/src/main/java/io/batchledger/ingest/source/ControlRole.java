package io.batchledger.ingest.source;

import java.util.stream.Stream;

/** What a control tag says of its unit. */
public enum ControlRole {
  BATCH("batchId"),
  STATE("state"),
  PHASE("phase");

  private final String key;

  ControlRole(String key) {
    this.key = key;
  }

  /** The key that names such a tag in a mapping, and the role of a stored value. */
  public String key() {
    return key;
  }

  public static ControlRole ofKey(String key) {
    return Stream.of(values()).filter(role -> role.key.equals(key)).findFirst().orElseThrow();
  }
}

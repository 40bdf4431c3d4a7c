package io.batchledger.wire;

import io.batchledger.avro.Input;
import java.util.List;

/** The names of the topics under one prefix. */
public record Topics(String prefix) {
  public static final Topics DEFAULT = new Topics("bpr");

  public Topics {
    if (!prefix.matches("[A-Za-z0-9._-]{1,100}")) {
      throw new IllegalArgumentException(
          "the topic prefix '" + prefix + "' may hold only letters, digits, '.', '_' and '-'");
    }
  }

  public String events() {
    return prefix + ".events";
  }

  public String datasets() {
    return prefix + ".datasets";
  }

  public String samples() {
    return prefix + ".samples";
  }

  public String documents() {
    return prefix + ".documents";
  }

  public String catalog() {
    return prefix + ".catalog";
  }

  public String commands() {
    return prefix + ".commands";
  }

  public String ledger() {
    return prefix + ".ledger";
  }

  /** The steps by which the log over all versions has grown. It has one partition. */
  public String log() {
    return prefix + ".log";
  }

  public String records() {
    return prefix + ".records";
  }

  public String rejected() {
    return prefix + ".rejected";
  }

  /** Internal: inputs, keyed by the record, equipment or catalog that takes them. */
  public String routed() {
    return prefix + ".routed";
  }

  /** Internal: a notice of each version, from which {@link #records} is written. */
  public String outbox() {
    return prefix + ".outbox";
  }

  /** Every topic that the topology reads from outside. */
  public List<String> inputs() {
    return List.of(events(), datasets(), samples(), documents(), catalog(), commands());
  }

  /** The topic that an input belongs on. */
  public String of(Input input) {
    if (input.getSeries() != null || input.getDataSet() != null) {
      return datasets();
    }
    if (input.getResult() != null) {
      return samples();
    }
    if (input.getEntry() != null || input.getDocument() != null) {
      return documents();
    }
    return input.getCatalogItem() != null ? catalog() : events();
  }
}

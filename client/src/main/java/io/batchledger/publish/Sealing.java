package io.batchledger.publish;

import java.util.List;

/**
 * Which records a barrier seals, if they hold anything new.
 *
 * @param indirect also those that gained equipment data or catalog context
 */
public record Sealing(List<String> recordIds, boolean indirect, boolean all) {
  public static final Sealing NONE = new Sealing(List.of(), false, false);
  public static final Sealing ALL = new Sealing(List.of(), true, true);

  public static Sealing of(String recordId) {
    return new Sealing(List.of(recordId), false, false);
  }
}

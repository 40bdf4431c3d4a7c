package io.batchledger.input;

import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Rejection;
import org.jspecify.annotations.Nullable;

/** Makes the input that reports a refused one. */
public final class Rejections {
  private Rejections() {}

  /** A rejection. If the batch and site can name a record, that record gets a notice. */
  public static Input of(
      Origin origin, String value, String reason, @Nullable String site, @Nullable String batchId) {
    Input input = new Input();
    if (batchId != null && InputRules.isId(batchId) && (site == null || InputRules.isSite(site))) {
      input.setBatchId(batchId);
      input.setSite(site);
    }
    input.setOrigin(origin);
    input.setRejection(
        new Rejection(
            origin.getName(),
            origin.getLine(),
            shorten(value, Limits.REJECTED_CHARACTERS),
            shorten(reason, 2000),
            null,
            null,
            null));
    return input;
  }

  /** The rejection of a decoded input. */
  public static Input of(Input refused, String reason) {
    Origin origin = refused.getOrigin();
    // The value must not show where it came from: a replay has to give the same notice.
    refused.setOrigin(null);
    String value =
        refused
            .toString()
            .replaceAll("\"\\w+\": (null|\\[]|\\{}|false)(, )?", "")
            .replace(", }", "}");
    refused.setOrigin(origin);
    return of(
        origin != null ? origin : new Origin("unknown", null, null, null),
        value,
        reason,
        refused.getSite(),
        refused.getBatchId());
  }

  /** The text, or its start with a note of how much is left out. */
  public static String shorten(String text, int most) {
    if (text.length() <= most) {
      return text;
    }
    int end = Character.isHighSurrogate(text.charAt(most - 1)) ? most - 1 : most;
    return text.substring(0, end) + "… (" + (text.length() - end) + " more characters)";
  }
}

package io.batchledger.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Rejection;
import io.batchledger.avro.SetAside;
import io.batchledger.wire.Codec;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Makes the input that reports a refused one. */
public final class Rejections {
  /** What the EntryID of each notice starts with. */
  public static final String NOTICE = "record/rejected/";

  /** What the label of the Change starts with that ends a notice. */
  public static final String MENDED = "mended-";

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

  /** A message as it is if it is text, or else in Base64. */
  public static String text(byte[] message) {
    String text = new String(message, UTF_8);
    boolean isText =
        !Codec.isAvro(message)
            && text.indexOf(0) < 0
            && Arrays.equals(text.getBytes(UTF_8), message);
    return isText ? text : "base64:" + Base64.getEncoder().encodeToString(message);
  }

  /** The note of a message that is left out of a topic which only servers should write to. */
  public static SetAside setAside(
      String topic, int partition, long offset, byte[] message, String reason, Instant now) {
    return new SetAside(
        topic,
        partition,
        offset,
        shorten(text(message), Limits.REJECTED_CHARACTERS),
        shorten(reason, 2000),
        now);
  }

  /** The EntryID of the notice that a rejection leaves in its record. */
  public static String noticeId(Rejection rejection) {
    try {
      byte[] hash =
          MessageDigest.getInstance("SHA-256")
              .digest((rejection.getReason() + "\n" + rejection.getValue()).getBytes(UTF_8));
      return NOTICE + HexFormat.of().formatHex(hash, 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** What the EntryID of the Change starts with that ends a notice, once its row is mended. */
  public static String mendedId(String noticeId) {
    return "change/" + noticeId + "/" + MENDED;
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

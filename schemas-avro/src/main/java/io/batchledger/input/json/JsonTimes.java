package io.batchledger.input.json;

import io.batchledger.input.BadInputException;
import io.batchledger.input.Rejections;
import io.batchledger.input.text.DateOrder;
import io.batchledger.input.text.Stamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Times in JSON: the year first, and a zone. */
public final class JsonTimes {
  private JsonTimes() {}

  /** The instant, or a {@link BadInputException} that calls it {@code path}. */
  public static Instant read(String text, @Nullable ZoneId zone, String path) {
    Stamp stamp = Stamp.parse(text.strip());
    LocalDateTime local = stamp == null || stamp.needsOrder() ? null : stamp.local(DateOrder.YMD);
    if (stamp == null || local == null) {
      throw refusal(path, text, "is no time such as 2026-03-02T08:00:00Z");
    } else if (stamp.offset() != null) {
      return local.toInstant(stamp.offset());
    } else if (zone == null) {
      throw refusal(path, text, "names no zone; add Z or an offset such as +01:00, or give --zone");
    }
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
    if (offsets.size() != 1) {
      String how = offsets.isEmpty() ? "does not exist" : "occurs twice";
      throw refusal(path, text, how + " in " + zone + ", where clocks changed; add its offset");
    }
    return local.toInstant(offsets.get(0));
  }

  private static BadInputException refusal(String path, String text, String cause) {
    return new BadInputException(path + " \"" + Rejections.shorten(text, 60) + "\" " + cause);
  }
}

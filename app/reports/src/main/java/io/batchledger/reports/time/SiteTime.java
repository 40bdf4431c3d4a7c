package io.batchledger.reports.time;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes times in the site's zone. */
public record SiteTime(ZoneId zone) {
  private static final DateTimeFormatter FORM =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  /** Empty for no time. In the hour that repeats each autumn, the offset tells the two apart. */
  public String text(@Nullable Instant time) {
    return time == null ? "" : text(time, FORM);
  }

  /** In a shorter form, such as an axis needs, and with the same offset. */
  public String text(Instant time, DateTimeFormatter form) {
    ZonedDateTime local = time.atZone(zone);
    return form.format(local)
        + (zone.getRules().getValidOffsets(local.toLocalDateTime()).size() > 1
            ? " " + local.getOffset()
            : "");
  }

  public String name() {
    return zone.normalized().equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
  }
}

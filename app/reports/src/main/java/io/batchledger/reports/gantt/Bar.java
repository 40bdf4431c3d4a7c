package io.batchledger.reports.gantt;

import io.batchledger.reports.time.SiteTime;
import io.batchledger.scheduling.exchange.Activity;
import io.batchledger.scheduling.exchange.DurationText;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A step as the chart shows it.
 *
 * @param end for a running step, the latest time that any batch of the schedule has reported
 * @param colour its order's place in the schedule
 */
record Bar(Activity step, boolean actual, Instant end, int colour, @Nullable String href) {
  private static final DateTimeFormatter MINUTE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

  /** One for each unit. Events may name a unit by a path that ends in its ID. */
  List<String> rows() {
    return step.equipment().isEmpty()
        ? List.of("(no unit)")
        : step.equipment().stream()
            .map(id -> id.substring(id.lastIndexOf('\\') + 1))
            .distinct()
            .toList();
  }

  String description(SiteTime times) {
    return step.order()
        + ", "
        + step.step()
        + (actual ? ": ran from " : ": planned from ")
        + times.text(step.start(), MINUTE)
        + (step.end() == null
            ? ", not ended"
            : " to "
                + times.text(end, MINUTE)
                + " ("
                + DurationText.span(Duration.between(step.start(), end))
                + ")")
        + (step.people().isEmpty() ? "" : ", " + String.join(", ", step.people()))
        + (actual && !step.state().isEmpty() ? ", " + step.state() : "");
  }
}

package io.batchledger.review.events;

import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds times that cannot belong to the batch. Its events, readings and results should lie
 * together: those that half a year of silence parts from the rest have a wrong clock or a wrong
 * year, or come from another batch that was given the same ID.
 *
 * <p>Times are gathered by month, so memory grows with the years that they span and not with their
 * number.
 */
public final class Chronology {
  private static final Duration LONGEST_SILENCE = Duration.ofDays(180);
  private static final long MONTH_SECONDS = Duration.ofDays(30).toSeconds();

  /** How far a source's clock may be ahead of the ledger's. */
  private static final Duration SKEW = Duration.ofMinutes(15);

  /** A clock that was never set counts from 1970, 1900 or 1601. */
  private static final Instant EARLIEST = Instant.parse("1981-01-01T00:00:00Z");

  /** Media and raw materials are tested ahead of a batch, but an older result may be another's. */
  private static final Duration LONGEST_LEAD = Duration.ofDays(14);

  /** Times that lie together. */
  private static final class Period {
    Instant first = Instant.MAX;
    Instant last = Instant.MIN;
    String firstEntry = "";
    String lastEntry = "";
    long count;

    void add(Instant time, String entryId, long times) {
      count += times;
      if (time.isBefore(first)) {
        first = time;
        firstEntry = entryId;
      }
      if (time.isAfter(last)) {
        last = time;
        lastEntry = entryId;
      }
    }

    String when() {
      return first.equals(last) ? "at " + first : "from " + first + " to " + last;
    }
  }

  private final NavigableMap<Long, Period> months = new TreeMap<>();
  private final Period results = new Period();
  private long currentMonth = Long.MIN_VALUE;
  private Period current = new Period();

  /** Takes the time of some plant data. */
  public void saw(@Nullable Instant time, String entryId) {
    if (time == null) {
      return;
    }
    long month = Math.floorDiv(time.getEpochSecond(), MONTH_SECONDS);
    if (month != currentMonth) {
      currentMonth = month;
      current = months.computeIfAbsent(month, unused -> new Period());
    }
    current.add(time, entryId, 1);
  }

  /** Takes the time of a lab result. */
  public void sawResult(@Nullable Instant time, String entryId) {
    saw(time, entryId);
    if (time != null) {
      results.add(time, entryId, 1);
    }
  }

  /** The future is what follows the sealing, so that the findings depend on the record alone. */
  public void finish(@Nullable Instant start, @Nullable Instant sealedAt, Findings findings) {
    List<Period> periods = periods();
    Period main = periods.stream().reduce((a, b) -> b.count > a.count ? b : a).orElse(null);
    if (main == null) {
      return;
    }
    for (Period period : periods) {
      if (period != main) {
        String side = period.first.isBefore(main.first) ? "before" : "after";
        String text =
            "The record has data "
                + period.when()
                + ", more than half a year "
                + side
                + " the rest. A time is wrong, or two batches share this ID.";
        findings.add(
            draft(period.firstEntry, "apart/" + period.first, text)
                .facts(period.last)
                .at(period.first));
      }
    }
    if (start != null && periods.size() == 1 && results.first.isBefore(start.minus(LONGEST_LEAD))) {
      String text =
          "A result is dated "
              + results.first
              + ", over two weeks before the batch started. It may be another batch's.";
      findings.add(
          draft(results.firstEntry, "early-result", text).facts(results.first).at(results.first));
    }
    if (main.first.isBefore(EARLIEST)) {
      String text = "The batch is dated " + main.when() + ", as by a clock that was never set.";
      findings.add(draft(main.firstEntry, "unset-clock", text).facts(main.first).at(main.first));
    }
    if (sealedAt != null && main.last.isAfter(sealedAt.plus(SKEW))) {
      String text =
          "The record has data up to "
              + main.last
              + ", which was in the future when it was sealed.";
      findings.add(draft(main.lastEntry, "future", text).facts(main.last).at(main.last));
    }
  }

  private List<Period> periods() {
    List<Period> periods = new ArrayList<>();
    Period open = null;
    for (Period month : months.values()) {
      if (open == null || Duration.between(open.last, month.first).compareTo(LONGEST_SILENCE) > 0) {
        open = month;
        periods.add(month);
      } else {
        open.add(month.last, month.lastEntry, month.count);
      }
    }
    return periods;
  }

  private static Draft draft(String entryId, String subject, String text) {
    return new Draft(Kind.IMPOSSIBLE_TIME, entryId, text).about(subject);
  }
}

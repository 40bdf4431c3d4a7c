package io.batchledger.server.sources;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.seal.Sha256;
import io.batchledger.ingest.status.SourceReport;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A source as of its last report, with times by the server's clock.
 *
 * @param id tells it from a source of the same name at another address
 * @param caughtUpTo all that it held at that time is in the ledger; null if that was never so
 * @param stopped whether the last report said that its process was ending
 */
record KnownSource(
    String id,
    SourceReport report,
    Instant firstReport,
    Instant lastReport,
    @Nullable Instant lastDelivered,
    @Nullable Instant caughtUpTo,
    @Nullable String lastError,
    @Nullable Instant lastErrorAt,
    boolean stopped) {
  private static final Duration MISSED_AFTER = Duration.ofMinutes(1);

  enum State {
    STOPPED,
    FAILING,
    BEHIND,
    SILENT,
    DELIVERING;

    String text() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static String idOf(SourceReport report) {
    return Sha256.hex(
            String.join(
                "\0",
                report.kind(),
                report.name(),
                report.address(),
                String.valueOf(report.site())))
        .substring(0, 16);
  }

  /** A collector that has restarted knows less than was reported before. That stays. */
  static KnownSource after(
      @Nullable KnownSource before, SourceReport report, boolean stopping, Instant now) {
    KnownSource old =
        before != null
            ? before
            : new KnownSource(idOf(report), report, now, now, null, null, null, null, false);
    return new KnownSource(
        old.id,
        report,
        old.firstReport,
        now,
        at(now, report.deliveredAge(), old.lastDelivered),
        at(now, report.caughtUpAge(), old.caughtUpTo),
        report.error() != null ? report.error() : old.lastError,
        at(now, report.errorAge(), old.lastErrorAt),
        stopping);
  }

  State state(Instant now) {
    if (stopped || lastReport.plus(MISSED_AFTER).isBefore(now)) {
      return State.STOPPED;
    } else if (report.failing()) {
      return State.FAILING;
    } else if (report.caughtUpAge() == null || isOverdue(caughtUpTo, now)) {
      return State.BEHIND;
    }
    return isOverdue(lastDelivered, now) ? State.SILENT : State.DELIVERING;
  }

  /** Why nothing is coming from it, or null if it is not known to be out. */
  @Nullable String outage(Instant now) {
    return switch (state(now)) {
      case STOPPED -> stopped ? "its collector was stopped" : "its collector did not report";
      case FAILING -> requireNonNullElse(lastError, "it failed");
      case SILENT -> "it delivered nothing";
      case BEHIND, DELIVERING -> null;
    };
  }

  /** Since when an outage may have lasted. */
  Instant outageStart(Instant now) {
    return requireNonNullElse(state(now) == State.SILENT ? lastDelivered : caughtUpTo, firstReport);
  }

  /** The seconds since a time, or if there is none since the first report. */
  long secondsSince(@Nullable Instant time, Instant now) {
    return Math.max(0, Duration.between(requireNonNullElse(time, firstReport), now).toSeconds());
  }

  private boolean isOverdue(@Nullable Instant time, Instant now) {
    Long allowed = report.silentAfterMillis();
    return allowed != null
        && Duration.between(requireNonNullElse(time, firstReport), now).toMillis() > allowed;
  }

  private static @Nullable Instant at(
      Instant now, @Nullable Long age, @Nullable Instant otherwise) {
    return age == null ? otherwise : now.minusMillis(age);
  }
}

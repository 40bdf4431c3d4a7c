package io.batchledger.server.accounts;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.BadCursorException;
import io.batchledger.archive.Page;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Sign-ins, refusals, signatures and changes to accounts. Lines are only ever added. */
public final class AccessLog {
  /** One deed, or one attempt at it. */
  public record Line(
      long number,
      Instant time,
      String who,
      String source,
      String deed,
      boolean failed,
      String detail) {}

  private static final int LONGEST = 500;

  private final Jdbi jdbi;
  private final Clock clock;

  AccessLog(Jdbi jdbi, Clock clock) {
    this.jdbi = jdbi;
    this.clock = clock;
  }

  public void done(Actor actor, String deed, String detail) {
    jdbi.useHandle(sql -> add(sql, actor, deed, false, detail));
  }

  public void failed(Actor actor, String deed, String detail) {
    jdbi.useHandle(sql -> add(sql, actor, deed, true, detail));
  }

  /** The newest first. A cursor is the number of the last line seen. */
  public Page<Line> lines(
      @Nullable String who, boolean failedOnly, @Nullable String cursor, int limit) {
    if (cursor != null && !cursor.matches("\\d{1,18}")) {
      throw new BadCursorException();
    }
    List<Line> lines =
        jdbi.withHandle(
            sql ->
                sql.createQuery(
                        "SELECT * FROM access_log WHERE line_no < :before AND failed >= :failed"
                            + (who == null ? "" : " AND who = :who")
                            + " ORDER BY line_no DESC LIMIT :most")
                    .bind("before", cursor == null ? Long.MAX_VALUE : Long.parseLong(cursor))
                    .bind("failed", failedOnly ? 1 : 0)
                    .bind("who", plain(requireNonNullElse(who, "")))
                    .bind("most", limit + 1)
                    .map(
                        (row, unused) ->
                            new Line(
                                row.getLong("line_no"),
                                Instant.ofEpochMilli(row.getLong("logged_at")),
                                row.getString("who"),
                                row.getString("source"),
                                row.getString("deed"),
                                row.getInt("failed") == 1,
                                row.getString("detail")))
                    .list());
    return lines.size() > limit
        ? new Page<>(lines.subList(0, limit), String.valueOf(lines.get(limit - 1).number()))
        : new Page<>(lines, null);
  }

  /** Adds a line in the transaction of the deed itself. */
  void add(Handle sql, Actor actor, String deed, boolean failed, String detail) {
    sql.execute(
        "INSERT INTO access_log (logged_at, who, source, deed, failed, detail) VALUES (?, ?, ?, ?, ?, ?)",
        clock.millis(),
        plain(actor.who()),
        plain(actor.source()),
        deed,
        failed ? 1 : 0,
        plain(detail));
  }

  /** Strangers choose some of this text. */
  private static String plain(String text) {
    return text.codePoints()
        .limit(LONGEST)
        .map(c -> Character.isISOControl(c) ? ' ' : c)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }
}

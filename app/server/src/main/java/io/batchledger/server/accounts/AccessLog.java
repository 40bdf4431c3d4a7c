package io.batchledger.server.accounts;

import io.batchledger.archive.BadCursorException;
import io.batchledger.archive.Page;
import io.batchledger.archive.sql.SearchWords;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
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

  /**
   * Which lines to give. Null matches any.
   *
   * @param who the exact account or token that acted
   * @param actor words in the name of whoever acted
   * @param about the account or token that was changed or locked
   */
  public record Filter(
      @Nullable String who,
      SearchWords actor,
      @Nullable String about,
      boolean failedOnly,
      @Nullable Instant from,
      @Nullable Instant to) {}

  static final String UNKNOWN = "(unknown)";
  static final String NO_SUCH_ACCOUNT = "no such account";
  private static final int LONGEST = 500;

  /** Release 0.1.0 stored whatever was typed as an account, so that is never given out. */
  private static final String WHO =
      "CASE WHEN detail = '" + NO_SUCH_ACCOUNT + "' THEN '" + UNKNOWN + "' ELSE who END";

  /** The deeds whose detail starts with the name of what they changed. */
  private static final String CHANGES =
      "'add account', 'set roles', 'set password', 'set printed name', 'disable account', 'enable account', 'unlock account', 'add token', 'revoke token'";

  private final Repeats repeats = new Repeats();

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

  /** For what may come with every request: see {@link Repeats}. */
  public void repeated(Actor actor, String deed, boolean failed, String detail) {
    write(repeats.note(new Repeats.Deed(actor, deed, failed, detail), clock.instant()));
  }

  /** Writes the repeats that this process has counted. */
  public void flush() {
    write(repeats.drain());
  }

  private void write(List<Repeats.Deed> deeds) {
    if (!deeds.isEmpty()) {
      jdbi.useTransaction(
          sql ->
              deeds.forEach(
                  deed -> add(sql, deed.actor(), deed.name(), deed.failed(), deed.detail())));
    }
  }

  /** One account's lines, or everyone's. */
  public Page<Line> lines(
      @Nullable String who, boolean failedOnly, @Nullable String cursor, int limit) {
    return lines(
        new Filter(who, SearchWords.of(null), null, failedOnly, null, null), cursor, limit);
  }

  /** The newest first. A cursor is the number of the last line seen. */
  public Page<Line> lines(Filter filter, @Nullable String cursor, int limit) {
    if (cursor != null && !cursor.matches("\\d{1,18}")) {
      throw new BadCursorException();
    }
    flush();
    List<Object> values =
        new ArrayList<>(List.of(cursor == null ? Long.MAX_VALUE : Long.parseLong(cursor)));
    String select =
        "SELECT line_no, logged_at, "
            + WHO
            + " AS who, source, deed, failed, detail FROM access_log WHERE line_no < ? AND "
            + condition(filter, values)
            + " ORDER BY line_no DESC LIMIT "
            + (limit + 1);
    List<Line> lines =
        jdbi.withHandle(
            sql ->
                sql.select(select, values.toArray())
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

  private static String condition(Filter filter, List<Object> values) {
    StringJoiner all = new StringJoiner(" AND ").add(filter.actor().condition(WHO, values));
    if (filter.failedOnly()) {
      all.add("failed = 1");
    }
    if (filter.who() != null) {
      all.add("who = ? AND who = " + WHO);
      values.add(plain(filter.who()));
    }
    if (filter.about() != null) {
      String name = Names.fold(filter.about());
      all.add(
          "((deed IN ("
              + CHANGES
              + ") AND failed = 0 AND substr(detail || ' ', 1, ?) = ?) OR (deed = 'lockout' AND who = ?))");
      values.addAll(List.of(name.length() + 1, name + " ", name));
    }
    if (filter.from() != null) {
      all.add("logged_at >= ?");
      values.add(filter.from().toEpochMilli());
    }
    if (filter.to() != null) {
      all.add("logged_at <= ?");
      values.add(filter.to().toEpochMilli());
    }
    return all.toString();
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

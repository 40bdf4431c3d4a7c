package io.batchledger.server.accounts;

import io.batchledger.batchml.seal.Sha256;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/** Browsers that are signed in. They stand in the database, so any server knows each of them. */
public final class Sessions {
  private static final Duration LONGEST = Duration.ofHours(12);

  /** Spares a synced write for each request of a burst. */
  private static final Duration NOTED_EVERY = Duration.ofSeconds(10);

  private record Stored(String account, long startedAt, long usedAt) {}

  private final Jdbi jdbi;
  private final Clock clock;
  private final Accounts accounts;
  private final AccessLog log;

  Sessions(Jdbi jdbi, Clock clock, Accounts accounts, AccessLog log) {
    this.jdbi = jdbi;
    this.clock = clock;
    this.accounts = accounts;
    this.log = log;
  }

  /** Gives the secret for the cookie. */
  public String start(Account account, String source) {
    String secret = Passwords.secret();
    long now = clock.millis();
    jdbi.useTransaction(
        sql -> {
          sql.execute("DELETE FROM sessions WHERE started_at < ?", now - LONGEST.toMillis());
          sql.execute(
              "INSERT INTO sessions (digest, account, started_at, used_at) VALUES (?, ?, ?, ?)",
              Sha256.hex(secret),
              account.name(),
              now,
              now);
          log.add(sql, new Actor(account.name(), source), "sign in", false, "");
        });
    return secret;
  }

  /** The account of a session that has not timed out. This counts as activity. */
  public Optional<Account> resume(String secret, String source) {
    String digest = Sha256.hex(secret);
    return jdbi.withHandle(
        sql ->
            sql.select("SELECT account, started_at, used_at FROM sessions WHERE digest = ?", digest)
                .map((row, unused) -> new Stored(row.getString(1), row.getLong(2), row.getLong(3)))
                .findOne()
                .flatMap(session -> resume(sql, digest, session, source)));
  }

  public void end(String secret, Actor actor) {
    jdbi.useHandle(sql -> remove(sql, Sha256.hex(secret), actor, "sign out"));
  }

  private Optional<Account> resume(Handle sql, String digest, Stored session, String source) {
    long now = clock.millis();
    long idle = now - session.usedAt();
    if (idle >= Duration.ofMinutes(AccessPolicy.read(sql).idleMinutes()).toMillis()
        || now - session.startedAt() >= LONGEST.toMillis()) {
      remove(sql, digest, new Actor(session.account(), source), "time out");
      return Optional.empty();
    }
    if (idle >= NOTED_EVERY.toMillis()) {
      sql.execute("UPDATE sessions SET used_at = ? WHERE digest = ?", now, digest);
    }
    return accounts.find(sql, session.account()).filter(account -> !account.disabled());
  }

  private void remove(Handle sql, String digest, Actor actor, String deed) {
    if (sql.execute("DELETE FROM sessions WHERE digest = ?", digest) > 0) {
      log.add(sql, actor, deed, false, "");
    }
  }
}

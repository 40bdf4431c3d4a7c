package io.batchledger.server.accounts;

import io.batchledger.batchml.seal.Sha256;
import io.batchledger.server.http.Access;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Secrets for programs. A token reads and may publish; it never reviews or signs. */
public final class Tokens {
  /**
   * A token without its secret.
   *
   * @param usedAt to the minute
   */
  public record Token(
      String name,
      boolean mayPublish,
      Instant createdAt,
      @Nullable Instant usedAt,
      @Nullable Instant revokedAt) {
    /** What the ledger and the log call it. No account can have such a name. */
    public String sender() {
      return "token:" + name;
    }

    public boolean may(Access access) {
      return access == Access.READ || (mayPublish && access == Access.PUBLISH);
    }
  }

  static final String PREFIX = "bpr_";

  private final Jdbi jdbi;
  private final Clock clock;
  private final AccessLog log;

  Tokens(Jdbi jdbi, Clock clock, AccessLog log) {
    this.jdbi = jdbi;
    this.clock = clock;
    this.log = log;
  }

  /** Gives the secret, which is not stored and cannot be shown again. */
  public String add(String givenName, boolean mayPublish, Actor by) {
    String name = Names.checked(givenName);
    String secret = PREFIX + Passwords.secret();
    jdbi.useTransaction(
        sql -> {
          if (sql.execute(
                  "INSERT INTO tokens (name, digest, may_publish, created_at) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
                  name,
                  Sha256.hex(secret),
                  mayPublish ? 1 : 0,
                  clock.millis())
              == 0) {
            throw new AccountException(
                "the token name '" + name + "' is taken, and names are never used twice");
          }
          log.add(
              sql,
              by,
              "add token",
              false,
              name + (mayPublish ? " to read and publish" : " to read"));
        });
    return secret;
  }

  public void revoke(String name, Actor by) {
    jdbi.useTransaction(
        sql -> {
          if (sql.execute(
                  "UPDATE tokens SET revoked_at = ? WHERE name = ? AND revoked_at IS NULL",
                  clock.millis(),
                  Names.fold(name))
              == 0) {
            throw new AccountException("there is no token '" + name + "' in force");
          }
          log.add(sql, by, "revoke token", false, Names.fold(name));
        });
  }

  public List<Token> all() {
    return jdbi.withHandle(
        sql ->
            sql.select("SELECT * FROM tokens ORDER BY name")
                .map((row, unused) -> read(row))
                .list());
  }

  /** The token of that secret, if it is in force. Every use is logged. */
  public Optional<Token> check(String secret, String source) {
    Token token =
        jdbi.withHandle(
                sql ->
                    sql.select("SELECT * FROM tokens WHERE digest = ?", Sha256.hex(secret))
                        .map((row, unused) -> read(row))
                        .findOne())
            .orElse(null);
    if (token == null || token.revokedAt() != null) {
      log.repeated(
          new Actor(token == null ? "token" : token.sender(), source),
          "use token",
          true,
          token == null ? "no such token" : "it is revoked");
      return Optional.empty();
    }
    log.repeated(new Actor(token.sender(), source), "use token", false, "");
    if (token.usedAt() == null || token.usedAt().plusSeconds(60).isBefore(clock.instant())) {
      jdbi.useHandle(
          sql ->
              sql.execute(
                  "UPDATE tokens SET used_at = ? WHERE name = ?", clock.millis(), token.name()));
    }
    return Optional.of(token);
  }

  private static Token read(ResultSet row) throws SQLException {
    return new Token(
        row.getString("name"),
        row.getInt("may_publish") == 1,
        Instant.ofEpochMilli(row.getLong("created_at")),
        time(row, "used_at"),
        time(row, "revoked_at"));
  }

  private static @Nullable Instant time(ResultSet row, String column) throws SQLException {
    long millis = row.getLong(column);
    return row.wasNull() ? null : Instant.ofEpochMilli(millis);
  }
}

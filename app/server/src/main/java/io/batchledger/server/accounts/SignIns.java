package io.batchledger.server.accounts;

import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/**
 * Checks passwords. Every wrong one is logged and counts towards the lockout, wherever it is tried.
 */
public final class SignIns {
  private final Jdbi jdbi;
  private final Clock clock;
  private final Accounts accounts;
  private final Tokens tokens;
  private final AccessLog log;

  SignIns(Jdbi jdbi, Clock clock, Accounts accounts, Tokens tokens, AccessLog log) {
    this.jdbi = jdbi;
    this.clock = clock;
    this.accounts = accounts;
    this.tokens = tokens;
    this.log = log;
  }

  /**
   * The account, if the password is right and the account usable. An unknown name takes as long as
   * a known one.
   *
   * @param deed what the password is asked for
   */
  public Optional<Account> check(String givenName, String password, String source, String deed) {
    String name = Names.fold(givenName);
    String hash =
        jdbi.withHandle(
                sql ->
                    sql.select("SELECT password_hash FROM accounts WHERE name = ?", name)
                        .mapTo(String.class)
                        .findOne())
            .orElse(Passwords.NO_HASH);
    boolean right = Passwords.matches(password, hash);
    return jdbi.inTransaction(sql -> settle(sql, new Actor(name, source), name, right, deed));
  }

  /**
   * What to tell a person whom {@link #check} refused. A lockout is named whatever password was
   * given, or guessing could go on during it.
   *
   * @param otherwise the words for an account that is not locked
   */
  public String refusal(String givenName, String otherwise) {
    long left =
        jdbi.withHandle(
                    sql ->
                        sql.select(
                                "SELECT locked_until FROM accounts WHERE name = ? AND disabled = 0",
                                Names.fold(givenName))
                            .mapTo(Long.class)
                            .findOne())
                .orElse(0L)
            - clock.millis();
    return left <= 0
        ? otherwise
        : "the account is locked after too many wrong passwords, and takes none for "
            + (Duration.ofMillis(left - 1).toMinutes() + 1)
            + " min, unless an administrator unlocks it";
  }

  /** For a protocol that has only a name and a password. A token serves as the password. */
  public boolean allows(String name, String password, String source) {
    Optional<String> who =
        password.startsWith(Tokens.PREFIX)
            ? tokens.check(password, source).map(Tokens.Token::sender)
            : check(name, password, source, "sign in")
                .filter(account -> !account.mustChangePassword())
                .map(Account::name);
    who.ifPresent(known -> log.done(new Actor(known, source), "sign in", ""));
    return who.isPresent();
  }

  /** The owner's own change, which asks for the password so far. */
  public void changePassword(String name, String old, String fresh, String source) {
    if (check(name, old, source, "set password").isEmpty()) {
      throw new AccountException(refusal(name, "the current password is wrong"));
    }
    if (old.equals(fresh)) {
      throw new AccountException("the new password must differ from the current one");
    }
    accounts.setPassword(name, fresh, false, new Actor(name, source));
  }

  private Optional<Account> settle(
      Handle sql, Actor actor, String name, boolean right, String deed) {
    // Takes the row's lock, so that guesses made at once are counted one after the other.
    sql.execute("UPDATE accounts SET failures = failures WHERE name = ?", name);
    Account account = accounts.find(sql, name).orElse(null);
    if (account == null || account.disabled() || account.locked()) {
      // What names no account may be a password that was typed into the wrong box.
      log.add(
          sql,
          account == null ? new Actor(AccessLog.UNKNOWN, actor.source()) : actor,
          deed,
          true,
          account == null ? AccessLog.NO_SUCH_ACCOUNT : "the account is " + account.state());
      return Optional.empty();
    }
    if (right) {
      sql.execute("UPDATE accounts SET failures = 0 WHERE name = ?", name);
      return Optional.of(account);
    }
    log.add(sql, actor, deed, true, "wrong password");
    countFailure(sql, actor, name);
    return Optional.empty();
  }

  private void countFailure(Handle sql, Actor actor, String name) {
    AccessPolicy policy = AccessPolicy.read(sql);
    sql.execute("UPDATE accounts SET failures = failures + 1 WHERE name = ?", name);
    long until = clock.millis() + Duration.ofMinutes(policy.lockMinutes()).toMillis();
    if (sql.execute(
            "UPDATE accounts SET failures = 0, locked_until = ? WHERE name = ? AND failures >= ?",
            until,
            name,
            policy.attempts())
        > 0) {
      log.add(
          sql,
          actor,
          "lockout",
          true,
          "for " + policy.lockMinutes() + " min after " + policy.attempts() + " wrong passwords");
      org.slf4j.LoggerFactory.getLogger(SignIns.class)
          .warn(
              "The account {} is locked after {} wrong passwords, the last from {}",
              name,
              policy.attempts(),
              actor.source());
    }
  }
}

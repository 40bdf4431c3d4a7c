package io.batchledger.server.accounts;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/** People's accounts. One is disabled but never removed, so its name stays that person's. */
public final class Accounts {
  private static final String SELECT =
      "SELECT a.*, p.password_days FROM accounts a, access_policy p";

  private final Jdbi jdbi;
  private final Clock clock;
  private final AccessLog log;
  private volatile boolean any;

  Accounts(Jdbi jdbi, Clock clock, AccessLog log) {
    this.jdbi = jdbi;
    this.clock = clock;
    this.log = log;
  }

  /** Whether an account was ever made. Another process may make the first at any time. */
  public boolean any() {
    if (!any
        && jdbi.withHandle(
            sql ->
                sql.select("SELECT 1 FROM accounts LIMIT 1")
                    .mapTo(Integer.class)
                    .findOne()
                    .isPresent())) {
      any = true;
    }
    return any;
  }

  public List<Account> all() {
    return jdbi.withHandle(
        sql -> sql.select(SELECT + " ORDER BY name").map((row, unused) -> read(row)).list());
  }

  public Optional<Account> find(String name) {
    return jdbi.withHandle(sql -> find(sql, Names.fold(name)));
  }

  /** A temporary password must be changed before the account can do anything else. */
  public void add(
      String name,
      String printedName,
      Set<Role> roles,
      String password,
      boolean temporary,
      Actor by) {
    String account = Names.checked(name);
    String printed = printed(printedName);
    String codes = codes(roles);
    String hash = Passwords.hash(account, password);
    jdbi.useTransaction(
        sql -> {
          int added =
              sql.execute(
                  "INSERT INTO accounts (name, printed_name, roles, password_hash, password_set_at, password_temporary) VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                  account,
                  printed,
                  codes,
                  hash,
                  clock.millis(),
                  temporary ? 1 : 0);
          if (added == 0) {
            throw new AccountException(
                "the name '" + account + "' is taken, and names are never used twice");
          }
          log.add(sql, by, "add account", false, account + " (" + printed + ") as " + codes);
        });
  }

  public void setRoles(String name, Set<Role> roles, Actor by) {
    change(name, by, "set roles", " to " + codes(roles), "roles = ?", codes(roles));
  }

  /** Later signatures bear the new name. Those that are sealed keep theirs. */
  public void setPrintedName(String name, String printedName, Actor by) {
    String printed = printed(printedName);
    String old = find(name).map(Account::printedName).orElse("");
    change(
        name,
        by,
        "set printed name",
        " from " + old + " to " + printed,
        "printed_name = ?",
        printed);
  }

  /** Also unlocks the account, and ends its sessions. */
  public void setPassword(String name, String password, boolean temporary, Actor by) {
    change(
        name,
        by,
        "set password",
        temporary ? " (temporary)" : "",
        "password_hash = ?, password_set_at = ?, password_temporary = ?, failures = 0, locked_until = 0",
        Passwords.hash(name, password),
        clock.millis(),
        temporary ? 1 : 0);
  }

  public void setDisabled(String name, boolean disabled, Actor by) {
    change(
        name,
        by,
        disabled ? "disable account" : "enable account",
        "",
        "disabled = ?",
        disabled ? 1 : 0);
  }

  public void unlock(String name, Actor by) {
    change(name, by, "unlock account", "", "failures = 0, locked_until = 0");
  }

  public AccessPolicy policy() {
    return jdbi.withHandle(AccessPolicy::read);
  }

  public void setPolicy(AccessPolicy policy, Actor by) {
    jdbi.useTransaction(
        sql -> {
          policy.write(sql);
          log.add(sql, by, "set policy", false, policy.describe());
        });
  }

  Optional<Account> find(Handle sql, String name) {
    return sql.select(SELECT + " WHERE name = ?", name).map((row, unused) -> read(row)).findOne();
  }

  /** Every change ends the account's sessions, so that none goes on under the old terms. */
  private void change(
      String name, Actor by, String deed, String detail, String assignments, Object... values) {
    String account = Names.fold(name);
    jdbi.useTransaction(
        sql -> {
          if (sql.execute(
                  "UPDATE accounts SET " + assignments + " WHERE name = ?",
                  Stream.concat(Stream.of(values), Stream.of(account)).toArray())
              == 0) {
            throw new AccountException("there is no account '" + name + "'");
          }
          sql.execute("DELETE FROM sessions WHERE account = ?", account);
          log.add(sql, by, deed, false, account + detail);
        });
  }

  private Account read(ResultSet row) throws SQLException {
    int days = row.getInt("password_days");
    boolean aged =
        days > 0
            && clock.millis() - row.getLong("password_set_at") >= Duration.ofDays(days).toMillis();
    return new Account(
        row.getString("name"),
        row.getString("printed_name"),
        Stream.of(row.getString("roles").split(",", -1))
            .map(Role::of)
            .collect(Collectors.toUnmodifiableSet()),
        row.getInt("disabled") == 1,
        row.getLong("locked_until") > clock.millis(),
        aged || row.getInt("password_temporary") == 1);
  }

  private static String codes(Set<Role> roles) {
    if (roles.isEmpty()) {
      throw new AccountException("an account needs a role");
    }
    return Role.codes(roles);
  }

  private static String printed(String name) {
    if (!name.strip().matches("[^\\p{C}\\p{Zl}\\p{Zp}]{1,200}")) {
      throw new AccountException(
          "the printed name must be one line of 1 to 200 visible characters");
    }
    return name.strip();
  }
}

package io.batchledger.server.accounts;

import io.batchledger.archive.sql.Database;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The tables of accounts, tokens, sessions and the access log. Safe for many threads and processes.
 */
public final class Directory {
  /** What a person types to sign in. */
  public record Login(String name, String password) {}

  private final AccessLog log;
  private final Accounts accounts;
  private final Tokens tokens;
  private final Sessions sessions;
  private final SignIns signIns;

  /** Creates or upgrades the tables. The caller closes the database. */
  public Directory(Database database, Clock clock) {
    database.migrate(Directory.class, "accounts");
    log = new AccessLog(database.jdbi(), clock);
    accounts = new Accounts(database.jdbi(), clock, log);
    tokens = new Tokens(database.jdbi(), clock, log);
    sessions = new Sessions(database.jdbi(), clock, accounts, log);
    signIns = new SignIns(database.jdbi(), clock, accounts, tokens, log);
  }

  public AccessLog log() {
    return log;
  }

  public Accounts accounts() {
    return accounts;
  }

  public Tokens tokens() {
    return tokens;
  }

  public Sessions sessions() {
    return sessions;
  }

  public SignIns signIns() {
    return signIns;
  }

  /**
   * An account named after each role, with a new random password. Refused where there is any other
   * account, so that a demo can never open a real site.
   */
  public List<Login> demoAccounts() {
    if (!accounts.all().stream()
        .allMatch(account -> account.printedName().equals(demoName(account.name())))) {
      throw new AccountException(
          "this data folder has real accounts, so the demo makes none in it: choose another");
    }
    Actor demo = Actor.system("bpr demo");
    List<Login> logins = new ArrayList<>();
    for (Role role : List.of(Role.REVIEWER, Role.APPROVER, Role.ADMIN, Role.VIEWER)) {
      Login login = new Login(role.code(), Passwords.random());
      if (accounts.find(login.name()).isPresent()) {
        accounts.setPassword(login.name(), login.password(), false, demo);
      } else {
        accounts.add(
            login.name(), demoName(login.name()), Set.of(role), login.password(), false, demo);
      }
      logins.add(login);
    }
    return logins;
  }

  private static String demoName(String account) {
    return "Demo " + account;
  }
}

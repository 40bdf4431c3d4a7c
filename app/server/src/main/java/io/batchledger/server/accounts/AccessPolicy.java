package io.batchledger.server.accounts;

import org.jdbi.v3.core.Handle;

/**
 * The site's rules for signing in. They are stored with the accounts, so all servers share them.
 *
 * @param attempts how many wrong passwords in a row lock an account
 * @param passwordDays how long a password lasts; 0 for ever
 */
public record AccessPolicy(int attempts, int lockMinutes, int idleMinutes, int passwordDays) {
  public AccessPolicy {
    if (attempts < 1 || lockMinutes < 1 || idleMinutes < 1 || passwordDays < 0) {
      throw new AccountException("attempts and minutes must be at least 1, and days at least 0");
    }
  }

  public String describe() {
    return attempts
        + " wrong passwords lock an account for "
        + lockMinutes
        + " min; a session ends after "
        + idleMinutes
        + " idle min; passwords "
        + (passwordDays == 0 ? "do not expire" : "last " + passwordDays + " days");
  }

  static AccessPolicy read(Handle sql) {
    return sql.select(
            "SELECT attempts, lock_minutes, idle_minutes, password_days FROM access_policy")
        .map(
            (row, unused) ->
                new AccessPolicy(row.getInt(1), row.getInt(2), row.getInt(3), row.getInt(4)))
        .one();
  }

  void write(Handle sql) {
    sql.execute(
        "UPDATE access_policy SET attempts = ?, lock_minutes = ?, idle_minutes = ?, password_days = ?",
        attempts,
        lockMinutes,
        idleMinutes,
        passwordDays);
  }
}

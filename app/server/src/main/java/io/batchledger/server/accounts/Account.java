package io.batchledger.server.accounts;

import io.batchledger.server.http.Access;
import java.util.Set;

/**
 * A person who can sign in.
 *
 * @param printedName as it stands in signatures
 * @param mustChangePassword whether the password is temporary or has aged out
 */
public record Account(
    String name,
    String printedName,
    Set<Role> roles,
    boolean disabled,
    boolean locked,
    boolean mustChangePassword) {
  public boolean may(Access access) {
    return roles.stream().anyMatch(role -> role.allows(access));
  }

  public String state() {
    return disabled
        ? "disabled"
        : locked ? "locked" : mustChangePassword ? "must change password" : "active";
  }
}
